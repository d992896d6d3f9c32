#pragma once

#include "analysis/program.hpp"

namespace ccs {

/// Of each kind, for one model or query.
inline constexpr std::size_t most_warnings = 20;

/// The warnings about all that was resolved since the last call: names that may be misread, senders
/// and receivers that cannot agree and, if `with_slips`, channels that nobody can meet on and the
/// like.
[[nodiscard]] Diagnostics take_warnings(Program& program, bool with_slips = true);

/// Notes a slip if the process after a prefix is `0` under a restriction or a relabelling.
void lint_last_operand(Program& program, const Syntax& process);

}  // namespace ccs
