#pragma once

#include "workspace/query.hpp"

namespace ccs {

/// Answers `P |= formula`.
void check_formula(Program& program, const Query& query, const Approach& approach, Result& result);

/// Answers `P |= a leadsto b`.
void check_leadsto(Program& program, const Query& query, const Approach& approach, Result& result);

}  // namespace ccs
