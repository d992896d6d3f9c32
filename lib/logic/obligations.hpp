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
    /// Unless one of these local tests is true, the state has another obligation too.
    struct Guarded {
        std::vector<Node> unless;
        std::uint32_t target;
    };
    struct Obligation {
        std::vector<Step> steps;
        /// The nodes that are not universal.
        std::vector<Node> tests;
        std::vector<Guarded> guarded;
    };

    /// `sees_states` is for one who can tell the given nodes in a state, and follow guards. Those
    /// nodes then count as local, and so a disjunction with one part that is not is `guarded`.
    Obligations(const FormulaGraph& formula, Node root, Budget& budget, bool sees_states = false);

    /// The first is that of the initial state.
    [[nodiscard]] const std::vector<Obligation>& all() const { return all_; }
    /// Whether every test is local, so that a finite run can refute the formula and nothing else.
    [[nodiscard]] bool is_safety() const { return is_safety_; }

    /// Whether every step hands the first obligation on, as it does under `always`.
    [[nodiscard]] bool is_invariant() const;
    /// Whether every test is `ff`. A system then satisfies the formula if one that simulates it
    /// does.
    [[nodiscard]] bool only_forbids() const { return only_forbids_; }

private:
    std::vector<Obligation> all_;
    bool is_safety_ = true;
    bool only_forbids_ = true;
};

/// Whether a node asks only which actions a state can do: it is made of `<A>tt` and `[A]ff`.
[[nodiscard]] bool is_local(const FormulaGraph& formula, FormulaGraph::Node node,
                            bool sees_states = false);

}  // namespace ccs
