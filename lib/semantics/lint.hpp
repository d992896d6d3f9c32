#pragma once

#include <string>
#include <vector>

#include "semantics/program.hpp"

namespace ccs {

/// The warnings about all that was resolved since the last call: the slips that were noted, and
/// the restricted channels that nobody can meet on or that look like a slip for another.
[[nodiscard]] std::vector<std::string> take_warnings(Program& program);

/// Notes a slip if the process after a prefix is `0` under a restriction or a relabelling.
void lint_last_operand(Program& program, const Syntax& process);
/// Notes a slip if an input binds a variable that is never used and is nearly a symbol.
void lint_pattern(Program& program, Term action, Term continuation, const Place& place);

}  // namespace ccs
