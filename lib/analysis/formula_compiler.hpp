#pragma once

#include <map>
#include <set>
#include <string>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "analysis/formula_notes.hpp"
#include "analysis/program.hpp"
#include "logic/fair_cycles.hpp"
#include "logic/formula_graph.hpp"

namespace ccs {

/// How a formula is to be read.
struct Reading {
    /// If not, `terminated` is false and `eventually` has no fairness, so that the graph speaks of
    /// actions alone and any engine can decide it.
    bool is_exact = false;
    Fairness fairness = Fairness::none;
    /// The place of a trigger that is to be forbidden, to see whether the formula notices.
    SpanId forbidden = nowhere;
};

/// Something that a formula waits for before it asks anything.
struct Trigger {
    SpanId place;
    /// What to say if it never happens.
    Message never;
    /// It only ends a wait, and is of interest if there is no other.
    bool is_last_resort = false;
    /// If it is an action, what it covers in each instance.
    std::vector<LabelSet> actions = {};
};

/// A warning with its place, unless that is inside a standard prop, where the user cannot mend it.
[[nodiscard]] Diagnostic warning_at(const Span& span, const Message& message,
                                    const Message& hint = {});

/// Turns closed formula terms into nodes of a `FormulaGraph`: unfolds props and quantifiers, and
/// pushes negation inward. A fixpoint is unfolded once, with itself for its variable; since equal
/// terms are one, meeting it again closes the cycle.
class FormulaCompiler {
public:
    FormulaCompiler(Program& program, FormulaGraph& formula, const Reading& reading = {})
        : notes(program, formula),
          program_(program),
          terms_(program.terms),
          formula_(formula),
          reading_(reading) {}

    /// Throws `InputError` if a variable stands under an odd number of negations, or if a prop's
    /// recursion has no one meaning.
    FormulaGraph::Node compile(Formula term);
    LabelSet labels(Formula labels);
    /// What a box or a diamond looks at.
    struct Steps {
        LabelSet labels;
        /// A weak one of the Workbench's also looks beyond one or more silent steps.
        bool takes_a_silent_step;
    };
    Steps steps_of(Term modality);

    /// About the actions so far that a system with these labels does only in the other direction.
    [[nodiscard]] Diagnostics mirror_warnings(const std::vector<ActionLabel>& labels) const;

    /// About those that the process can never do, since its outermost restrictions block them.
    [[nodiscard]] Diagnostics restriction_warnings(Process process) const;

    /// About actions that the model never mentions.
    Diagnostics warnings;
    FormulaNotes notes;
    /// Each after those inside it. Their nodes are good only under an exact reading.
    std::vector<StateTest> state_tests;
    /// One for each place.
    std::vector<Trigger> triggers;
    /// `fault-free` is compiled as true, since no engine gets past a fault.
    bool has_fault_free = false;
    bool has_divergence_free = false;

private:
    using Node = FormulaGraph::Node;

    /// A call of a prop from within that prop.
    struct RecursiveCall {
        Node node;
        const Definition* prop;
        /// The fixpoints that its arguments mention.
        std::vector<Node> passed;
    };

    /// The node for the term, or for its negation.
    Node compile(Term term, bool is_positive);
    Node modality(Term term, bool is_positive);
    Node time_modality(Term term, bool is_positive);
    void check_recursion(Node root);
    ActionLabel pattern(Term action, Term labels);
    Node compile_anew(Term term, bool is_positive);
    Node junction(bool is_all, std::span<const Term> parts, bool is_positive);
    Node noted(Term term, Node junction) {
        notes.note_junction(junction, term);
        return junction;
    }
    Node prop(Term term, bool is_positive);
    [[nodiscard]] std::vector<Node> open_fixpoints_in(Term call) const;
    Node fixpoint(Term term, bool is_positive);
    Node temporal(Term term, bool is_positive);
    Node terminated(bool is_positive);
    Node condition(Term term, bool is_positive);
    Node disjunction(Term term, bool is_positive);
    void note_trigger(Term modality, const LabelSet& set);
    void add_trigger(const Trigger& trigger);
    void check_fair_goals() const;
    Node begin_fixpoint(Term term, bool is_greatest);
    void check_mentioned(const std::string& channel, Term labels);

    Program& program_;
    Terms& terms_;
    FormulaGraph& formula_;
    Reading reading_;
    /// Whether the part being compiled must hold, with no other way for the whole to.
    bool is_demanded_ = true;
    /// Whether the innermost prop being unfolded is a standard one.
    bool is_in_module_ = false;
    /// The places of the fair ones among `state_tests`.
    std::vector<Span> fair_places_;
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
