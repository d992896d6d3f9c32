#pragma once

#include "engines/cluster/graph.hpp"
#include "engines/cluster/order.hpp"
#include "engines/cluster/share.hpp"

namespace ccs::cluster {

/// Explores a network on all ranks, by breadth and a level at a time, with the replica's watch.
///
/// In a graph, label 0 is `tau` and all that is hidden. Then comes one for each state test, which a
/// state has on an edge to nowhere if it passes that, and then the network's others.
[[nodiscard]] Outcome search(const Order& order, Crew& crew, Replica& replica, Teacher* teacher,
                             Graph* graph);

}  // namespace ccs::cluster
