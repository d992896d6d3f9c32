#include "logic/obligations.hpp"

#include <algorithm>
#include <unordered_set>

#include "base/numbering.hpp"

namespace ccs {

bool is_local(const FormulaGraph& formula, FormulaGraph::Node node, bool sees_states) {
    using Form = FormulaGraph::Form;
    // A test is evaluated as a tree, however its parts are shared.
    constexpr std::size_t most_nodes = 4096;
    std::vector<FormulaGraph::Node> nodes = {node};
    for (std::size_t next = 0; next < nodes.size(); ++next) {
        const FormulaGraph::Entry& entry = formula[nodes[next]];
        if (entry.origin == FormulaGraph::Origin::given) {
            if (!sees_states) {
                return false;
            }
        } else if (FormulaGraph::is_modal(entry.form)) {
            const FormulaGraph::Entry& body = formula[entry.parts[0]];
            if (!body.parts.empty() || body.origin == FormulaGraph::Origin::given ||
                (body.form == Form::all) != (entry.form == Form::diamond)) {
                return false;
            }
        } else if ((entry.form == Form::all || entry.form == Form::any) &&
                   nodes.size() < most_nodes) {
            nodes.insert(nodes.end(), entry.parts.begin(), entry.parts.end());
        } else {
            return false;
        }
    }
    return true;
}

namespace {

/// Of a disjunction.
std::optional<FormulaGraph::Node> only_part_not_local(const FormulaGraph& formula,
                                                      FormulaGraph::Node node) {
    if (formula[node].form != FormulaGraph::Form::any) {
        return std::nullopt;
    }
    std::vector<FormulaGraph::Node> parts = formula[node].parts;
    std::erase_if(parts, [&](FormulaGraph::Node part) { return is_local(formula, part, true); });
    return parts.size() == 1 ? std::optional(parts[0]) : std::nullopt;
}

}  // namespace

bool Obligations::is_invariant() const {
    return std::ranges::any_of(all_[0].steps, [](const Step& step) {
        return step.target == 0 && step.labels == every_label();
    });
}

Obligations::Obligations(const FormulaGraph& formula, Node root, Budget& budget, bool sees_states) {
    using Form = FormulaGraph::Form;
    KeyNumbering starts(budget);
    starts.number(root);
    while (all_.size() < starts.size()) {
        Obligation obligation;
        std::unordered_set<Node> seen;
        for (std::vector<Node> pending = {Node(starts[all_.size()])}; !pending.empty();) {
            const Node node = pending.back();
            const FormulaGraph::Entry& entry = formula[node];
            pending.pop_back();
            budget.spend(4);
            if (!seen.insert(node).second) {
                continue;
            }
            if (entry.form == Form::box) {
                obligation.steps.push_back({entry.labels, starts.number(entry.parts[0])});
            } else if (entry.origin != FormulaGraph::Origin::given &&
                       (FormulaGraph::is_universal(entry.form) ||
                        (entry.form == Form::any && entry.parts.size() == 1))) {
                pending.insert(pending.end(), entry.parts.begin(), entry.parts.end());
            } else if (const auto rest =
                           sees_states ? only_part_not_local(formula, node) : std::nullopt) {
                obligation.guarded.push_back({entry.parts, starts.number(*rest)});
                std::erase(obligation.guarded.back().unless, *rest);
                only_forbids_ = false;
            } else {
                obligation.tests.push_back(node);
                is_safety_ = is_safety_ && is_local(formula, node, sees_states);
                only_forbids_ = only_forbids_ && is_safety_ && entry.parts.empty();
            }
            if (entry.form == Form::all_silent) {
                obligation.steps.push_back({only("tau"), starts.number(node)});
            }
        }
        all_.push_back(std::move(obligation));
    }
}

}  // namespace ccs
