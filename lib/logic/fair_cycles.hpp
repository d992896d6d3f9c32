#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "host/budget.hpp"
#include "lts/graph.hpp"
#include "lts/lts.hpp"

namespace ccs {

enum class Fairness : std::uint8_t { none, weak, strong };

/// A system whose labels also say who makes a step, so several may have the same text.
struct AttributedLts {
    const Lts& lts;
    /// For each label, one or two components, the second perhaps `none`. Empty if nobody asks.
    std::vector<std::array<std::uint32_t, 2>> movers;
    /// The states from here on have moves that are not in `lts`.
    std::size_t known = SIZE_MAX;

    [[nodiscard]] bool is_stuck(State state) const {
        return state < known && lts.out(state).empty();
    }
};

/// The states that a fair run can stay in for ever, if it keeps to some states and labels.
///
/// Such a run ends up in a strongly connected set. The set is weakly fair if every component moves
/// in it or is somewhere unable to. It is strongly fair if every component that is able to move in
/// it does; otherwise the states that enable the neglected component are taken out, and what is
/// left is searched again.
class FairCycles {
public:
    /// Indices into the system's.
    using Edges = std::vector<std::uint32_t>;

    FairCycles(const AttributedLts& system, std::vector<bool> candidates,
               const std::vector<std::uint8_t>& is_barred, Fairness fairness, Budget& budget);

    [[nodiscard]] bool is_empty() const { return set_of_.empty(); }
    [[nodiscard]] bool has(State state) const { return !set_of_.empty() && set_of_[state] != none; }
    /// A fair cycle through such a state.
    [[nodiscard]] Edges loop_from(State start);

private:
    /// Of a component, over some states.
    struct Tally {
        /// In how many it is able to move, and the place of the last.
        std::size_t states = 0;
        std::size_t latest = SIZE_MAX;
        bool moves = false;
    };

    [[nodiscard]] std::uint32_t index_of(const Edge& edge) const;
    [[nodiscard]] bool takes_part(std::uint32_t component, const Edge& edge) const;
    [[nodiscard]] bool is_enabled(std::uint32_t component, State state) const;
    template <typename IsTaken>
    [[nodiscard]] std::vector<std::uint32_t> neglected(std::span<const State> states,
                                                       IsTaken is_taken);
    bool find_fair_sets();
    void extend(Edges& run, State start, const std::function<bool(State)>& is_goal,
                const EdgeFilter& finishes) const;

    const AttributedLts& system_;
    const Lts& lts_;
    const std::vector<std::uint8_t>& is_barred_;
    Fairness fairness_;
    Budget& budget_;
    std::vector<Tally> tallies_;
    std::vector<bool> is_candidate_;
    std::vector<bool> is_inside_;
    /// For a state in a fair set, one state of the set. Empty if there is none.
    Array<std::uint32_t> set_of_;
};

}  // namespace ccs
