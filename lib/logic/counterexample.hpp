#pragma once

#include "logic/checker.hpp"

namespace ccs {

/// A path that shows why a formula is false.
struct Counterexample {
    enum class End : std::uint8_t {
        /// Some part of the formula is false at the end, and no single path shows why.
        violation,
        deadlock,
        /// `loop` is silent.
        divergence,
        /// A goal is never met: `loop` avoids it, or if that is empty, the chance is gone.
        avoidance,
    };

    End end = End::violation;
    /// For an invariant, a shortest path to a state that breaks it.
    Path trace;
    /// The steps from there that the invariant forbids.
    Path beyond;
    Path loop;
    bool is_invariant = false;
    /// The part of the formula that is false where the run ends, and the way from the whole to it.
    FormulaGraph::Node part{none};
    std::vector<FormulaGraph::Node> parts = {};
    /// So many steps at the start could be taken in any order that leads to the same state.
    std::size_t unordered = 0;

    /// All that comes before the loop.
    [[nodiscard]] Path stem() const {
        Path path = trace;
        path.insert(path.end(), beyond.begin(), beyond.end());
        return path;
    }
};

/// Follows the boxes, conjunctions and greatest fixpoints of a node that is false at `from`.
/// With `passes_disjunctions` it goes on into the last part of a disjunction that has a run to
/// show, although that shows only the one part to be false.
[[nodiscard]] Counterexample find_counterexample(Checker& checker, FormulaGraph::Node node,
                                                 State from, bool passes_disjunctions = false);

}  // namespace ccs
