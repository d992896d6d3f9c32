#pragma once

#include <functional>
#include <optional>

#include "engines/symbolic/sets.hpp"

namespace ccs {

/// A run through sets of states, as its states and what selects each step.
struct Trail {
    struct Hop {
        Filter filter;
        Sets::Point target;
    };

    Sets::Point start;
    std::vector<Hop> hops = {};

    [[nodiscard]] const Sets::Point& end() const {
        return hops.empty() ? start : hops.back().target;
    }
};

/// The runs that are looked for: those of an automaton whose first place is the initial one.
struct Quest {
    struct Arrow {
        std::size_t from;
        Filter filter;
        std::size_t to;
    };

    std::size_t places = 1;
    std::vector<Arrow> arrows;
    /// The states of a set that end the search when they are reached at a place.
    std::function<Set(std::size_t place, Set)> goals;
    Set constraint = anything;
    /// By breadth, and only while this accepts the states that have been reached at a place in so
    /// many steps. Without it the levels take turns, each from all that has been reached, which
    /// gets far in few rounds.
    std::function<bool(Set, std::size_t steps)> goes_on = {};
};

/// Extends the trail to a goal, and gives the place there. Nothing if none is reached.
std::optional<std::size_t> extend(Sets& sets, const Quest& quest, Trail& trail);
/// The same for a target that can be reached by the steps of one filter.
void extend_to(Sets& sets, Set target, const Filter& filter, Set constraint, Trail& trail);
/// Takes one step into the target. False if there is none.
bool step_into(Sets& sets, Set target, const Filter& filter, Trail& trail);

/// The hops from `loop_start` on are the loop.
[[nodiscard]] Run run_of(Sets& sets, const Trail& trail, std::size_t loop_start = SIZE_MAX);

}  // namespace ccs
