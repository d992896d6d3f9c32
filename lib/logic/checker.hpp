#pragma once

#include "base/numbering.hpp"
#include "logic/formula_graph.hpp"
#include "logic/partial_model.hpp"

namespace ccs {

/// Decides formulas on a system. The formula may gain nodes between calls.
///
/// Outside fixpoints it looks only at the states that matter, until a node has cost as much as
/// solving it everywhere would. Fixpoints are solved everywhere: in linear time where no least and
/// greatest depend on each other, and otherwise by iterating the outermost (Emerson and Lei).
class Checker {
public:
    using Node = FormulaGraph::Node;

    Checker(const FormulaGraph& formula, PartialModel& model)
        : formula_(formula), model_(model), asked_(model.budget) {}

    bool holds(Node node, State state);
    /// Gives a node its truth in each state, before anything that uses it is asked.
    void assume(Node node, Array<std::uint8_t> truth) {
        truths_.resize(formula_.size());
        truths_[node] = std::move(truth);
    }

    [[nodiscard]] const FormulaGraph& formula() const { return formula_; }
    [[nodiscard]] PartialModel& model() const { return model_; }

private:
    bool holds_nearby(Node node, State state);
    bool after_silent_steps(Node node, State state);
    void solve(Node root);
    void solve_alone(Node node);
    void solve_recursive(const std::vector<Node>& nodes);

    const FormulaGraph& formula_;
    PartialModel& model_;
    Truths truths_;
    /// By node: the edges that it has looked at state by state.
    std::vector<std::size_t> effort_;
    KeyNumbering asked_;
    std::vector<bool> answers_;
};

}  // namespace ccs
