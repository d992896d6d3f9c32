#pragma once

#include <array>

#include "evidence/answer.hpp"
#include "evidence/decision.hpp"
#include "evidence/state_space.hpp"

namespace ccs {

/// One of two things that were compared.
struct Operand {
    Message name;
    /// `no_process` for a system that was read from a file.
    Process process = no_process;
    /// Where its states in the unreduced systems come from, if it is a process.
    const StateSpace* space = nullptr;
};

/// The run of one side that refutes a formula, or nothing. The flag says that silent steps may be
/// moved among the others.
using RunFinder =
    std::function<std::optional<Story>(Process, const FormulaGraph&, FormulaGraph::Node, bool)>;

/// Adds the formula, the run, the trace and the explanation for a decision that fails. The formula
/// is printed, read back and checked on both sides first: on `unreduced` if that is given.
void explain_difference(const Decision& decision, const TruncatedPair* unreduced,
                        const std::array<Operand, 2>& operands, Program& program, Answer& result,
                        const RunFinder& find_run = {});

/// Runs `find` with a bound on its work, unless it runs engines, which have their own. If it runs
/// out of room, or into a fault of the model beyond the part that decided the query, the verdict
/// stands and gets a warning. Evidence that fails its check is thrown on as a `std::logic_error`,
/// since then the verdict is in doubt.
void seek_evidence(Budget& budget, Answer& result, const std::function<void()>& find,
                   bool runs_engines = false);

/// What to call a process in a sentence.
[[nodiscard]] Message name_in_prose(const Terms& terms, Process process, const Message& otherwise);

}  // namespace ccs
