#pragma once

#include <vector>

#include "analysis/program.hpp"
#include "evidence/trace.hpp"

namespace ccs {

/// A summand of a process's expansion, as it is offered to a person.
struct Choice {
    /// An open input still has its pattern.
    Move move;
    /// The action and the target as a prefix, with the parts that changed highlighted.
    Process shown;
    /// For a silent step, what it is made of.
    Cause cause;
};

struct Choices {
    std::vector<Choice> list;
    std::vector<Inference> derivations;
};

/// The moves of a closed process by the plain rules, without repeats.
[[nodiscard]] Choices choices_of(Program& program, Process process);

/// The process with decided conditions and finished components taken out. Unlike a settled state,
/// it keeps the names that it has, and gets back those that it has returned to.
[[nodiscard]] Process presentable(Program& program, Process process);

}  // namespace ccs
