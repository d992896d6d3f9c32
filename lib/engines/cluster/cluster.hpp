#pragma once

#include "engines/cluster/order.hpp"
#include "engines/cluster/ranks.hpp"
#include "engines/cluster/rows.hpp"
#include "engines/cluster/teacher.hpp"

// Rank 0 is the leader. It runs the tool as on one machine, and gives the others an order whenever
// it has a system to explore. They do nothing but carry out orders, and never see a file or a term.

namespace ccs::cluster {

/// Carries out an order with the other ranks. The sink is for one that is streamed. If the work is
/// broken off, `so_far` tells how far it came.
[[nodiscard]] Outcome lead(Ranks& ranks, Host& host, const Order& order, Teacher& teacher,
                           Sink* sink, Size& so_far);
/// Lets them go, with an exit status.
void dismiss(Ranks& ranks, int status);

/// What each other rank does. It gives that status.
[[nodiscard]] int serve(Ranks& ranks, Host& host);

}  // namespace ccs::cluster
