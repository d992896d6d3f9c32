#pragma once

#include <functional>
#include <optional>
#include <random>

#include "step/walk.hpp"

// Routes from a process, found by the plain rules. Open inputs are tried on all their values.

namespace ccs {

/// A shortest route that ends with an action that `is_wanted` accepts.
[[nodiscard]] std::optional<Route> route_to_action(
    Program& program, Process from, const std::function<bool(const ActionLabel&)>& is_wanted);
[[nodiscard]] std::optional<Route> route_to_deadlock(Program& program, Process from);

/// Shorter if it meets a deadlock.
[[nodiscard]] Route random_route(Program& program, Process from, std::size_t steps,
                                 std::mt19937_64& random);

struct WeakMoves {
    struct Weak {
        Action action;
        Route route;
    };
    std::vector<Weak> list;
    /// False if the search was stopped, as it must be where silent steps lead on for ever.
    bool is_complete = true;
};
/// Silent steps, a visible action and silent steps; or at least one silent step.
[[nodiscard]] WeakMoves weak_moves(Program& program, Process from, std::size_t most);

/// The route of a story's steps, by the components that make them; or nothing if there is none.
[[nodiscard]] std::optional<Route> retell(Program& program, Process from, const Trace& steps);

struct Replay {
    Route route;
    /// How many of the steps it covers.
    std::size_t followed = 0;
};
/// Follows as many of the steps as it can. Where a step gives its state and a move leads there,
/// that move is taken. Otherwise any route with these actions will do, with silent steps added
/// where the steps leave them out.
[[nodiscard]] Replay replay(Program& program, Process from, const Trace& steps);

}  // namespace ccs
