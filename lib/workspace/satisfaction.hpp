#pragma once

#include "workspace/answering.hpp"

namespace ccs {

/// Answers `P |= formula`.
void check_formula(Program& program, const Query& query, const Approach& approach, Answer& result);

}  // namespace ccs
