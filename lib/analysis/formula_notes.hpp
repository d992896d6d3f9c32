#pragma once

#include <span>
#include <string>
#include <unordered_map>
#include <vector>

#include "analysis/program.hpp"
#include "logic/formula_graph.hpp"

namespace ccs {

/// What the nodes of a formula's graph were written as, so that a failure can be told in the user's
/// words.
class FormulaNotes {
public:
    using Node = FormulaGraph::Node;

    FormulaNotes(Program& program, const FormulaGraph& formula)
        : program_(program), formula_(formula) {}

    /// The node has a part for each conjunct or instance of the term.
    void note_junction(Node node, Term term) { junctions_.emplace(node, term); }
    void note_prop(Node node, Term call) { props_[node] = call; }

    /// The text of a conjunct, or nothing if `user` is no written conjunction.
    [[nodiscard]] std::string conjunct(Node user, Node part) const;
    /// The props, the instances and the innermost conjunct on a way from the whole to a part.
    [[nodiscard]] std::vector<Message> along(std::span<const Node> way) const;

private:
    [[nodiscard]] std::size_t place(Node user, Node part) const;
    [[nodiscard]] Message call_of(Term call) const;

    Program& program_;
    const FormulaGraph& formula_;
    std::unordered_map<Node, Term> junctions_;
    std::unordered_map<Node, Term> props_;
};

}  // namespace ccs
