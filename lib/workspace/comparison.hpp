#pragma once

#include "lts/lts.hpp"
#include "workspace/answering.hpp"

namespace ccs {

/// Answers an equivalence or a preorder between two processes.
void compare_processes(Program& program, const Query& query, const Approach& approach,
                       Answer& result);

/// The same for two finished systems. A preorder is checked from left to right.
void compare_systems(Lts left, Lts right, Relation relation, const std::array<Message, 2>& names,
                     Budget& budget, Answer& result);

}  // namespace ccs
