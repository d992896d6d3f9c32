#pragma once

#include "workspace/answering.hpp"

namespace ccs {

/// Answers `P |= a leadsto b`.
void check_leadsto(Program& program, const Query& query, const Approach& approach, Answer& result);

}  // namespace ccs
