#pragma once

#include "analysis/formula_compiler.hpp"
#include "workspace/answering.hpp"

namespace ccs {

/// Answers a formula that has `StateTest`s. They need the process's own states. Where these are
/// enumerated, each test is worked out on them, innermost first, and given to the checker.
void check_with_state_tests(Program& program, Process process, Formula formula, Reading reading,
                            const Approach& approach, Answer& result);

}  // namespace ccs
