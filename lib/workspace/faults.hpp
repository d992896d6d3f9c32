#pragma once

#include "workspace/answering.hpp"

namespace ccs {

/// Looks at every state of the query's process, whose formula has `fault-free` in it. False if none
/// has a fault. Otherwise it gives the verdict with the run, if the formula needs to know no more
/// than that, and throws the fault if it does.
bool is_settled_by_fault(Program& program, const Query& query, const Approach& approach,
                         Answer& result);

}  // namespace ccs
