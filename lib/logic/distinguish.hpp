#pragma once

#include <functional>
#include <unordered_map>

#include "equiv/arena.hpp"
#include "logic/checker.hpp"
#include "logic/hml.hpp"

namespace ccs {

/// Builds formulas that hold in one state and not in another, after Martens and Groote.
///
/// If two states part in round k, one has a move whose every answer parts from it sooner. The
/// formula is that move, followed by formulas for the answers; so its depth is k, the least there
/// is when the rounds are those of refinement. The answers that part latest are taken first, and
/// those that the formulas so far already rule out are skipped.
class Distinguisher {
public:
    /// The round in which a left and a right state part, or `none`.
    using Rounds = std::function<std::uint32_t(State, State)>;

    /// `model` is on the system of `moves`. In a one-sided game only the left state moves.
    Distinguisher(GameMoves& moves, Rounds rounds, bool is_one_sided, HmlStore& store,
                  Budget& budget, std::size_t known = SIZE_MAX);

    /// Holds in `left` and not in `right`, which must part.
    Hml apart(State left, State right);
    /// Holds in `state` and in none of `others`. `is_left` says on which side `state` is.
    Hml apart_from_all(State state, std::vector<State> others, bool is_left = true);

    /// Drops conjuncts and disjuncts one by one while the formula still tells the states apart.
    Hml pruned(Hml hml, State left, State right);

private:
    /// Negated as needed, so that it holds in `state` whichever side that is.
    Hml oriented(State state, State other, bool is_left);
    [[nodiscard]] std::uint32_t round(State state, State other, bool is_left) const {
        return is_left ? rounds_(state, other) : rounds_(other, state);
    }
    bool surely(Hml hml, State state) { return checker_.holds(formulas_.node(hml), state); }
    Hml by_move(State left, State right);
    std::optional<Hml> by_branching_move(State state, State other, bool is_left,
                                         std::uint32_t limit);
    std::vector<Hml> with_one_less(Hml hml);

    GameMoves& moves_;
    Rounds rounds_;
    bool is_one_sided_;
    HmlStore& formulas_;
    PartialModel model_;
    Checker checker_;
    std::unordered_map<std::uint64_t, Hml> done_;
};

}  // namespace ccs
