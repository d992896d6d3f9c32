#pragma once

#include "logic/formula_graph.hpp"

namespace ccs {

/// What a formula cannot see, which may therefore be taken out of a system (after Mateescu and
/// Wijs).
class Abstraction {
public:
    Abstraction(const FormulaGraph& formula, FormulaGraph::Node root);

    /// Whether every modality treats the label as it does `tau`.
    [[nodiscard]] bool hides(const ActionLabel& label) const;
    /// Whether the formula has one value on systems that are divergence-preserving branching
    /// bisimilar. It is judged by the formula's shape, so false only means that this is not known.
    [[nodiscard]] bool ignores_stuttering() const { return ignores_stuttering_; }

private:
    /// Each with whether it has `tau`.
    std::vector<std::pair<LabelSet, bool>> sets_;
    bool ignores_stuttering_;
};

}  // namespace ccs
