#pragma once

#include <vector>

#include "logic/formula_graph.hpp"

namespace ccs {

/// The universal part of a formula as an automaton that runs along with a system: its conjunctions,
/// boxes and greatest fixpoints. The formula is false exactly if some run comes, under some
/// obligation, to a state where one of that obligation's tests is false.
class Obligations {
public:
    using Node = FormulaGraph::Node;

    struct Step {
        LabelSet labels;
        std::uint32_t target;
    };
    struct Obligation {
        std::vector<Step> steps;
        /// The nodes that are not universal.
        std::vector<Node> tests;
    };

    Obligations(const FormulaGraph& formula, Node root, Budget& budget);

    /// The first is that of the initial state.
    [[nodiscard]] const std::vector<Obligation>& all() const { return all_; }
    /// Whether every test is local, so that a finite run can refute the formula and nothing else.
    [[nodiscard]] bool is_safety() const { return is_safety_; }

    /// Whether every test is `ff`. A system then satisfies the formula if one that simulates it
    /// does.
    [[nodiscard]] bool only_forbids() const { return only_forbids_; }

private:
    std::vector<Obligation> all_;
    bool is_safety_ = true;
    bool only_forbids_ = true;
};

/// Whether a node asks only which actions a state can do: it is made of `<A>tt` and `[A]ff`.
[[nodiscard]] bool is_local(const FormulaGraph& formula, FormulaGraph::Node node);

}  // namespace ccs
