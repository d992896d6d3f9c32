#pragma once

#include <functional>

#include "analysis/formula_notes.hpp"
#include "evidence/answer.hpp"
#include "logic/counterexample.hpp"

namespace ccs {

/// A formula that is known to be false in a state, with all that it takes to tell why.
struct Refutation {
    Program& program;
    /// `no_process` for a system that was read.
    Process process;
    Checker& checker;
    FormulaGraph::Node root;
    State start;
    /// Null for a formula that the user did not write.
    const FormulaNotes* notes;
    /// Whether silent steps may be moved among the others.
    bool ignores_silence;
    /// Tells of a path from `start`.
    std::function<Trace(const Path&)> narrate;
    /// Continues a counterexample that ends at a part whose truth was given, if it can.
    std::function<void(Counterexample&, State)> go_on = {};
    /// What to call a run that never ends, if it is not just any.
    Message kind_of_run = {};
};

/// Gives the answer its traces, its explanation and its run.
void explain_refutation(const Refutation& refutation, Answer& result);
/// The same with a counterexample that the checker cannot find.
void explain_refutation(const Refutation& refutation, const Counterexample& found, Answer& result);

}  // namespace ccs
