#pragma once

#include "analysis/program.hpp"

namespace ccs {

/// A program with `any` takes some steps before it is in one of its first states, and until then
/// its variables have no values. This gives the formula that says of the process what the given one
/// says of those states: a `possibly` or a diamond needs one of them, and all else must hold in
/// each. `span` is a place in the formula.
[[nodiscard]] Formula from_first_states(Program& program, Process process, Formula formula,
                                        const Span& span, Diagnostics& warnings);

}  // namespace ccs
