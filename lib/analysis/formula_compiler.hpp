#pragma once

#include <map>
#include <set>
#include <string>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "analysis/program.hpp"
#include "logic/formula_graph.hpp"

namespace ccs {

/// Turns closed formula terms into nodes of a `FormulaGraph`: unfolds props and quantifiers, and
/// pushes negation inward. A fixpoint is unfolded once, with itself for its variable; since equal
/// terms are one, meeting it again closes the cycle.
class FormulaCompiler {
public:
    FormulaCompiler(Program& program, FormulaGraph& formula)
        : program_(program), terms_(program.terms), formula_(formula) {}

    /// The node for the term, or for its negation. Throws `InputError` if a variable stands under
    /// an odd number of negations, or if a prop's recursion has no one meaning.
    FormulaGraph::Node compile(Formula term);
    LabelSet labels(Formula labels);

    /// About the actions so far that a system with these labels does only in the other direction.
    [[nodiscard]] Diagnostics mirror_warnings(const std::vector<ActionLabel>& labels) const;

    /// About actions that the model never mentions.
    Diagnostics warnings;

private:
    using Node = FormulaGraph::Node;

    /// A call of a prop from within that prop.
    struct RecursiveCall {
        Node node;
        const Definition* prop;
        /// The fixpoints that its arguments mention.
        std::vector<Node> passed;
    };

    Node compile(Term term, bool is_positive);
    Node modality(Term term, bool is_positive);
    void check_recursion(Node root);
    ActionLabel pattern(Term action, Term labels);
    Node compile_anew(Term term, bool is_positive);
    Node junction(bool is_all, std::span<const Term> parts, bool is_positive);
    Node prop(Term term, bool is_positive);
    [[nodiscard]] std::vector<Node> open_fixpoints_in(Term call) const;
    Node fixpoint(Term term, bool is_positive);
    Node temporal(Term term, bool is_positive);
    Node begin_fixpoint(Term term, bool is_greatest);
    void check_mentioned(const std::string& channel, Term labels);

    Program& program_;
    Terms& terms_;
    FormulaGraph& formula_;
    std::unordered_map<std::uint64_t, Node> done_;
    /// The fixpoints being unfolded, with their signs.
    std::unordered_map<Term, bool> open_;
    /// The props being unfolded, each with the number of fixpoints that were open at its start.
    std::set<std::pair<Term, std::size_t>> props_;
    std::unordered_map<Name, std::size_t> depths_;
    std::vector<RecursiveCall> recursive_calls_;
    std::unordered_set<std::string> unmentioned_;
    /// For each channel, its first mention as an input and as an output.
    std::map<std::pair<std::string, bool>, Term> mentions_;
};

}  // namespace ccs
