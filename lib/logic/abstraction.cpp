#include "logic/abstraction.hpp"

#include <algorithm>
#include <unordered_set>

#include "base/stack.hpp"

namespace ccs {
namespace {

bool has_tau(const LabelSet& labels) {
    return labels.has(ActionLabel("tau"));
}

/// A step may be looked at only from inside a loop over all silent steps. The shape is
///
///     fix X. G or (H and [A]X and [B]F and <->tt)
///
/// or its dual, where A has `tau`, B has not, and G, H and F pass the test themselves. It says what
/// every silent run meets until G holds, and related states have runs through the same classes.
class StutterTest {
public:
    using Node = FormulaGraph::Node;
    using Form = FormulaGraph::Form;

    explicit StutterTest(const FormulaGraph& formula) : formula_(formula) {}

    /// A node that is met again inside itself passes, by induction on the approximations.
    bool passes(Node node) {
        check_stack();
        const FormulaGraph::Entry& entry = formula_[node];
        if (FormulaGraph::is_modal(entry.form)) {
            return false;
        }
        if (!met_.insert(node).second) {
            return true;
        }
        if (FormulaGraph::is_silent(entry.form)) {
            return passes_weak(node);
        }
        if (!FormulaGraph::is_fixpoint(entry.form)) {
            return all_pass(entry.parts);
        }
        std::vector<Node> others;
        const bool is_loop = take_loop(node, true, others) || take_loop(node, false, others);
        return all_pass(is_loop ? others : entry.parts);
    }

private:
    bool all_pass(const std::vector<Node>& nodes) {
        return std::ranges::all_of(nodes, [&](Node node) { return passes(node); });
    }

    /// The operands of nested conjunctions, or of nested disjunctions.
    [[nodiscard]] std::vector<Node> operands(Node node, bool is_all) const {
        std::vector<Node> found;
        std::unordered_set<Node> seen;
        for (std::vector<Node> pending = {node}; !pending.empty();) {
            const FormulaGraph::Entry& entry = formula_[node = pending.back()];
            pending.pop_back();
            const bool is_junction = entry.form == Form::all || entry.form == Form::any;
            if (!seen.insert(node).second) {
                continue;
            }
            if (is_junction && (entry.parts.size() == 1 || (entry.form == Form::all) == is_all)) {
                pending.insert(pending.end(), entry.parts.begin(), entry.parts.end());
            } else {
                found.push_back(node);
            }
        }
        return found;
    }

    /// A weak modality, as `FormulaGraph::modal` makes it.
    bool passes_weak(Node node) {
        const bool is_all = formula_[node].form == Form::all_silent;
        const Node body = formula_[node].parts[0];
        const Form step = FormulaGraph::either(Form::box, is_all);
        if (formula_[body].form == step && !has_tau(formula_[body].labels)) {
            return passes(formula_[body].parts[0]);
        }
        const std::vector<Node>& parts = formula_[body].parts;
        if (formula_[body].form == FormulaGraph::either(Form::all, is_all) && parts.size() == 2 &&
            formula_[parts[1]].form == step) {
            const FormulaGraph::Entry& after = formula_[formula_[parts[1]].parts[0]];
            return after.form == formula_[node].form && after.parts[0] == parts[0] &&
                   passes(parts[0]);
        }
        return passes(body);
    }

    /// If the fixpoint has the shape above, or with `is_all` false its dual, gives G, H and F.
    bool take_loop(Node fixpoint, bool is_all, std::vector<Node>& others) const {
        const std::vector<Node> alternatives = operands(formula_[fixpoint].parts[0], !is_all);
        for (const Node alternative : alternatives) {
            others = alternatives;
            std::erase(others, alternative);
            if (take_steps(fixpoint, operands(alternative, is_all), is_all, others)) {
                return true;
            }
        }
        return false;
    }

    bool take_steps(Node fixpoint, const std::vector<Node>& parts, bool is_all,
                    std::vector<Node>& others) const {
        bool loops = false;
        for (const Node part : parts) {
            const FormulaGraph::Entry& entry = formula_[part];
            if (!FormulaGraph::is_modal(entry.form)) {
                others.push_back(part);
            } else if (FormulaGraph::is_universal(entry.form) != is_all) {
                if (!entry.labels.is_complement || !entry.labels.patterns.empty() ||
                    !operands(entry.parts[0], is_all).empty()) {
                    return false;
                }
            } else if (!has_tau(entry.labels)) {
                others.push_back(entry.parts[0]);
            } else if (operands(entry.parts[0], is_all) == std::vector{fixpoint}) {
                loops = true;
            } else {
                return false;
            }
        }
        return loops;
    }

    const FormulaGraph& formula_;
    std::unordered_set<Node> met_;
};

}  // namespace

Abstraction::Abstraction(const FormulaGraph& formula, FormulaGraph::Node root)
    : ignores_stuttering_(StutterTest(formula).passes(root)) {
    for (const auto& nodes : formula.components(root, [](FormulaGraph::Node) { return false; })) {
        for (const FormulaGraph::Node node : nodes) {
            if (FormulaGraph::is_modal(formula[node].form)) {
                sets_.emplace_back(formula[node].labels, has_tau(formula[node].labels));
            } else if (FormulaGraph::is_silent(formula[node].form)) {
                sets_.emplace_back(only("tau"), true);
            }
        }
    }
}

bool Abstraction::hides(const ActionLabel& label) const {
    return std::ranges::all_of(sets_,
                               [&](const auto& set) { return set.first.has(label) == set.second; });
}

}  // namespace ccs
