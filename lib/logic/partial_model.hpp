#pragma once

#include <optional>

#include "lts/graph.hpp"

namespace ccs {

/// A system that formulas are checked on. It may be only the start of a larger one: the states from
/// `known` on may have moves that are not in it, after which every formula is taken to be
/// `assumed`. So what is false when all is assumed true is false in the whole system, and
/// conversely.
class PartialModel {
public:
    PartialModel(const Lts& system, Budget& its_budget, std::size_t known_states = SIZE_MAX,
                 bool assumption = true)
        : lts(system), budget(its_budget), known(known_states), assumed(assumption) {}

    /// These two are made when they are first needed, which for an invariant that holds is never.
    const Lts& backward() {
        if (!backward_) {
            backward_ = reversed(lts, budget);
        }
        return *backward_;
    }
    const Partition& silent_cycles() {
        if (!cycles_) {
            cycles_ = silent_components(lts, budget);
        }
        return *cycles_;
    }

    const Lts& lts;
    Budget& budget;
    std::size_t known;
    bool assumed;

private:
    std::optional<Lts> backward_;
    std::optional<Partition> cycles_;
};

/// For each node of a formula, its truth in each state; or nothing while it is unsolved.
using Truths = std::vector<Array<std::uint8_t>>;

}  // namespace ccs
