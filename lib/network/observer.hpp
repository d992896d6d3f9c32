#pragma once

#include <map>
#include <optional>

#include "network/term_network.hpp"

namespace ccs {

/// The probe that is true while a program's `any` are being chosen.
[[nodiscard]] Term starting_probe(Terms& terms);

/// Tells where a condition on the variables and the labels of programs holds, among the states of a
/// network.
///
/// It is a decision tree that grows as it is used. Each inner node asks one component what one
/// probe finds in it, and the condition is evaluated only where a path is new. So a state costs a
/// few lookups, and a set of states is split only by the components that matter to it.
class Observer {
public:
    using Node = Id<struct ObserverNodeSort>;
    static constexpr Node root{0};

    /// `condition` is a closed `Kind::state`.
    Observer(TermNetwork& network, Term condition);

    /// The component that a node asks, or `none` at a leaf.
    [[nodiscard]] std::uint32_t component(Node node) const { return nodes_[node].component; }
    /// At a leaf. Nothing if a component has a fault.
    [[nodiscard]] std::optional<bool> truth(Node node) const { return nodes_[node].truth; }
    /// Throws `InputError` if the condition has a fault there, or names what the state lacks.
    Node after(Node node, Local local);

    std::optional<bool> truth_in(std::span<const Local> state);

    /// Whether the network has since found a local state in which a component matters that did not
    /// before. The tree is good only for states without such a one.
    bool is_outdated();

private:
    /// A probe with its key worked out, and a component.
    using Question = std::pair<Term, std::uint32_t>;
    struct Entry {
        Node parent;
        /// What the parent's question found: for each cell or process, its key, its value, and
        /// whether the probe has the whole of that key.
        Term answer;
        Term probe = no_term;
        std::uint32_t component = none;
        std::optional<bool> truth = {};
        std::map<Term, Node> children = {};
        std::vector<Node> by_local = {};
    };
    /// Thrown out of the evaluator.
    struct Unasked {
        Question question;
    };

    void expand(Node node);
    Term value_of(Term probe, Term key, const std::map<Question, Term>& answers);
    const std::vector<std::uint32_t>& owners(Term probe);
    /// In any of its local states from `first` on.
    bool ever_answers(Term probe, std::uint32_t component, Local first);
    [[nodiscard]] bool may_answer(Term probe, Process component) const;
    /// `no_term` for a local state with a fault.
    Term answer(Term probe, std::uint32_t component, Local local);
    void add_findings(Term probe, const programs::Sighting& seen, std::vector<Term>& found);

    TermNetwork& network_;
    Program& program_;
    Terms& terms_;
    Term condition_;
    std::deque<Entry> nodes_;
    std::map<Term, std::vector<std::uint32_t>> owners_;
    std::map<std::pair<Question, Local>, Term> answers_;
    /// How many local states of each component `is_outdated` has looked at.
    std::vector<Local> checked_;
};

}  // namespace ccs
