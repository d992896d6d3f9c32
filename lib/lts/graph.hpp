#pragma once

#include <functional>
#include <optional>

#include "lts/partition.hpp"

// Graph algorithms on an LTS, by Boost.Graph.

namespace ccs {

/// Selects edges of the LTS. It is given references into the LTS's own array.
using EdgeFilter = std::function<bool(const Edge&)>;

/// The strongly connected components of the silent steps. A silent step never leads to a class
/// with a higher number.
[[nodiscard]] Partition silent_components(const Lts& lts, Budget& budget);
/// The same for the edges that `keeps` accepts.
[[nodiscard]] Partition components(const Lts& lts, const EdgeFilter& keeps, Budget& budget);

/// The states, each after all that it reaches silently. Nothing if there is a silent cycle through
/// more than one state.
[[nodiscard]] std::optional<Array<State>> silent_order(const Lts& lts, Budget& budget);

/// A path with the fewest steps from `from` to a goal, over the edges that `keeps` accepts.
[[nodiscard]] std::optional<Path> shortest_path(const Lts& lts, State from,
                                                const std::function<bool(State)>& is_goal,
                                                Budget& budget, const EdgeFilter& keeps = {});

}  // namespace ccs
