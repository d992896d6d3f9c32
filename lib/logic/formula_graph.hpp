#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "lts/lts.hpp"

namespace ccs {

/// The labels that some actions cover, or all the others.
struct LabelSet {
    std::vector<ActionLabel> patterns;
    bool is_complement = false;

    /// For each label, whether it is in the set.
    [[nodiscard]] std::vector<std::uint8_t> select(const std::vector<ActionLabel>& labels) const;
    [[nodiscard]] bool has(const ActionLabel& label) const;
    bool operator==(const LabelSet&) const = default;
};

/// A formula without negation, as a graph in which a variable is an edge back to its fixpoint.
class FormulaGraph {
public:
    using Node = Id<struct FormulaSort>;

    enum class Form : std::uint8_t {
        all,
        any,
        box,
        diamond,
        /// After every run of silent steps, the empty one included.
        all_silent,
        /// After some such run.
        any_silent,
        greatest,
        least,
    };

    /// What a node was written as, where that calls for a counterexample of its own.
    enum class Origin : std::uint8_t {
        plain,
        deadlock_free,
        divergence_free,
        /// Its truth does not follow from its parts, and is given to the checker.
        given,
    };

    struct Entry {
        Form form;
        std::vector<Node> parts;
        LabelSet labels = {};
        /// Of two fixpoints that depend on each other, the outer has the lower rank.
        std::uint32_t rank = 0;
        Origin origin = Origin::plain;
        /// For a condition on the variables of a program, as it was written. The tools' own have
        /// none.
        std::optional<std::string> condition = {};
    };

    Node add(Entry entry) {
        entries_.push_back(std::move(entry));
        return Node(entries_.size() - 1);
    }
    Entry& operator[](Node node) { return entries_[node]; }
    const Entry& operator[](Node node) const { return entries_[node]; }
    [[nodiscard]] std::size_t size() const { return entries_.size(); }

    [[nodiscard]] bool has_greatest() const;
    /// Each of its nodes is the negation of the node with that number here.
    [[nodiscard]] FormulaGraph negated() const;

    /// A box if `is_universal`, and otherwise a diamond.
    Node modal(bool is_universal, bool is_weak, LabelSet labels, Node body);

    [[nodiscard]] static bool is_universal(Form form) {
        return form == Form::all || form == Form::box || form == Form::all_silent ||
               form == Form::greatest;
    }
    [[nodiscard]] static bool is_fixpoint(Form form) {
        return form == Form::greatest || form == Form::least;
    }
    [[nodiscard]] static bool is_modal(Form form) {
        return form == Form::box || form == Form::diamond;
    }
    [[nodiscard]] static bool is_silent(Form form) {
        return form == Form::all_silent || form == Form::any_silent;
    }
    /// The universal form, or its dual.
    [[nodiscard]] static Form either(Form universal, bool keeps);

    /// The strongly connected components that `root` depends on, each after those that it depends
    /// on. Nodes for which `is_solved` holds are left out, and not passed through.
    [[nodiscard]] std::vector<std::vector<Node>> components(
        Node root, const std::function<bool(Node)>& is_solved) const;

private:
    std::vector<Entry> entries_;
};

/// A part of a formula whose truth in a state does not follow from the actions.
struct StateTest {
    FormulaGraph::Node node;
    /// If not, it and its operands are compiled as their negations.
    bool is_positive;
    /// For `F until G` under fairness; without F it is `eventually G`, and without G `terminated`
    /// or a condition.
    FormulaGraph::Node before{none};
    FormulaGraph::Node goal{none};
    /// The term of a condition on the variables of a program.
    std::uint32_t condition = none;

    [[nodiscard]] bool is_fair() const { return goal != none; }
    /// Whether it can be told in a state that has not been expanded.
    [[nodiscard]] bool is_condition() const { return condition != none; }
};

/// Just this label, and none that it covers.
[[nodiscard]] LabelSet only(const std::string& label);
[[nodiscard]] inline LabelSet only_ticks() {
    return only(std::string(tick_text));
}
[[nodiscard]] inline LabelSet every_label() {
    return {{}, true};
}

}  // namespace ccs
