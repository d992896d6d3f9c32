#pragma once

#include <functional>

#include "analysis/formula_notes.hpp"
#include "workspace/answering.hpp"

namespace ccs {

/// A formula that speaks of actions alone.
struct ActionFormula {
    const FormulaGraph& graph;
    FormulaGraph::Node root;
    /// Null unless the user wrote it.
    const FormulaNotes* notes = nullptr;
    /// It is known that moving silent steps among the others keeps a run a counterexample.
    bool ignores_silence = false;
    /// Is told the labels of the whole system, if they are known.
    std::function<void(const std::vector<ActionLabel>&)> note_labels =
        [](const std::vector<ActionLabel>& /*labels*/) {};
};

/// Puts it to the engines.
void check_by_engines(Program& program, Process process, const ActionFormula& formula,
                      const Approach& approach, Answer& result);

}  // namespace ccs
