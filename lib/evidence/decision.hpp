#pragma once

#include <optional>

#include "equiv/relations.hpp"
#include "logic/hml.hpp"

namespace ccs {

/// Two systems in one, perhaps cut short. Then the last state stands for all that is missing, and
/// has a loop with the label `open`.
struct TruncatedPair {
    LtsPair pair;
    Label open{none};

    [[nodiscard]] std::size_t known() const { return pair.lts.size() - (open == none ? 0 : 1); }
};

/// The first `known` states of each system, whose initial states are 0.
[[nodiscard]] TruncatedPair cut_short(const Lts& left, std::size_t left_known, const Lts& right,
                                      std::size_t right_known, Budget& budget);

/// A verdict, with what it takes to find the reason afterwards.
struct Decision {
    /// For systems that are cut short, true only means that no difference was found.
    bool holds = true;
    Relation relation = Relation::strong;
    /// Reduced.
    TruncatedPair systems;
    /// It is the right that does more than the left.
    bool is_reversed = false;
    std::optional<LinearCounterexample> counterexample;
    /// For weakly bisimilar processes that are not congruent: the class of both. The side that
    /// can start with a silent step within it has a state of its own in `systems`.
    State shared_class = no_state;
    /// If the relation that was asked for has a `View`, the one above is the view's, and these say
    /// how `systems` was changed.
    std::vector<Label> silent = {};
    bool has_added_loops = false;
};

/// A preorder is checked in both directions unless `is_one_way`.
[[nodiscard]] Decision decide(TruncatedPair systems, Relation relation, bool is_one_way,
                              Budget& budget);

/// For a decision that fails: a formula that holds on the left and not on the right.
[[nodiscard]] Hml distinguishing_formula(const Decision& decision, HmlStore& store, Budget& budget);

}  // namespace ccs
