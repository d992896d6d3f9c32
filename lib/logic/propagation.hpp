#pragma once

#include "logic/formula_graph.hpp"
#include "logic/partial_model.hpp"

namespace ccs {

/// Solves nodes that depend on each other and whose fixpoints are all least, or all greatest. The
/// nodes that they use besides must be solved.
///
/// All start false for a least fixpoint, and true for a greatest. Each pair of a node and a state
/// then flips at most once, and tells those that use it; one that needs all its operands to flip
/// counts them down. That takes time linear in the system.
///
/// Runs of silent steps are followed through the silent components, which form no cycle. So a weak
/// modality fits into a fixpoint of either kind, and adds no alternation.
void propagate(const FormulaGraph& formula, std::span<const FormulaGraph::Node> nodes,
               bool is_least, PartialModel& model, Truths& truths);

}  // namespace ccs
