#pragma once

#include "base/numbering.hpp"
#include "logic/formula.hpp"
#include "logic/world.hpp"

namespace ccs {

/// Decides formulas on a system. The formula may gain nodes between calls.
///
/// Outside fixpoints it looks only at the states that matter, until a node has cost as much as
/// solving it everywhere would. Fixpoints are solved everywhere: in linear time where no least and
/// greatest depend on each other, and otherwise by iterating the outermost (Emerson and Lei).
class Checker {
public:
    using Node = Formula::Node;

    Checker(const Formula& formula, World& world)
        : formula_(formula), world_(world), asked_(world.budget) {}

    bool holds(Node node, State state);

    [[nodiscard]] const Formula& formula() const { return formula_; }
    [[nodiscard]] World& world() const { return world_; }

private:
    bool holds_nearby(Node node, State state);
    bool after_silent_steps(Node node, State state);
    void solve(Node root);
    void solve_alone(Node node);
    void solve_recursive(const std::vector<Node>& nodes);

    const Formula& formula_;
    World& world_;
    Truths truths_;
    /// By node: the edges that it has looked at state by state.
    std::vector<std::size_t> effort_;
    KeyNumbering asked_;
    std::vector<bool> answers_;
};

}  // namespace ccs
