#pragma once

#include <optional>

#include "logic/formula_graph.hpp"

namespace ccs {

/// A safety formula that says that every weak trace is one of the system's: a greatest fixpoint for
/// each set of states that a trace leads to. Nothing if it would take more than so many modalities.
[[nodiscard]] std::optional<FormulaGraph::Node> weak_trace_formula(const Lts& lts,
                                                                   FormulaGraph& formula,
                                                                   std::size_t most_modalities,
                                                                   Budget& budget);

}  // namespace ccs
