#pragma once

#include "analysis/program.hpp"
#include "evidence/trace.hpp"

namespace ccs {

/// How a program can end.
struct Outcomes {
    /// The shared variables and their values in each final state, sorted by the values.
    std::vector<std::vector<Component::Parameter>> finals;
    bool may_deadlock = false;
    /// Whether some run, fair or not, goes on for ever.
    bool may_loop = false;
};

/// Throws `InputError` if the process has no program in it or runs into a fault.
[[nodiscard]] Outcomes outcomes_of(Program& program, Process process);

}  // namespace ccs
