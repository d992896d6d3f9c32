#include "logic/formula_graph.hpp"

#include <algorithm>
#include <unordered_map>

#include "base/stack.hpp"

namespace ccs {
namespace {

/// Tarjan's algorithm. A formula is a few nodes that change from call to call, which suits a
/// hash table better than Boost.Graph's dense maps.
struct ComponentSearch {
    using Node = FormulaGraph::Node;

    std::uint32_t visit(Node node) {
        const auto [entry, is_new] = number.emplace(node, stack.size());
        if (!is_new) {
            return entry->second;
        }
        check_stack();
        const std::uint32_t mine = stack.size();
        std::uint32_t lowest = mine;
        stack.push_back(node);
        for (const Node part : formula[node].parts) {
            lowest = std::min(lowest, is_solved(part) ? none : visit(part));
        }
        if (lowest == mine) {
            for (const Node member : found.emplace_back(stack.begin() + mine, stack.end())) {
                number[member] = none;
            }
            stack.resize(mine);
            return none;
        }
        return lowest;
    }

    const FormulaGraph& formula;
    const std::function<bool(Node)>& is_solved;
    std::unordered_map<Node, std::uint32_t> number = {};
    std::vector<Node> stack = {};
    std::vector<std::vector<Node>> found = {};
};

FormulaGraph::Form dual_of(FormulaGraph::Form form) {
    using enum FormulaGraph::Form;
    switch (form) {
        case all: return any;
        case any: return all;
        case box: return diamond;
        case diamond: return box;
        case all_silent: return any_silent;
        case any_silent: return all_silent;
        case greatest: return least;
        case least: break;
    }
    return greatest;
}

}  // namespace

bool LabelSet::has(const ActionLabel& label) const {
    return std::ranges::any_of(patterns, [&](const ActionLabel& pattern) {
               return pattern.covers(label);
           }) != is_complement;
}

std::vector<std::uint8_t> LabelSet::select(const std::vector<ActionLabel>& labels) const {
    std::vector<std::uint8_t> selected(labels.size());
    std::ranges::transform(labels, selected.begin(),
                           [&](const ActionLabel& label) { return has(label); });
    return selected;
}

LabelSet only(const std::string& label) {
    return {{ActionLabel(label)}};
}

bool FormulaGraph::has_greatest() const {
    return std::ranges::find(entries_, Form::greatest, &Entry::form) != entries_.end();
}

FormulaGraph FormulaGraph::negated() const {
    FormulaGraph result = *this;
    for (Entry& entry : result.entries_) {
        entry.form = dual_of(entry.form);
        entry.origin = entry.origin == Origin::given ? Origin::given : Origin::plain;
    }
    return result;
}

FormulaGraph::Form FormulaGraph::either(Form universal, bool keeps) {
    return keeps ? universal : dual_of(universal);
}

// <<A>>F is: silent steps, then F if A has tau, or else a step in A, silent steps and F.
FormulaGraph::Node FormulaGraph::modal(bool is_universal, bool is_weak, LabelSet labels,
                                       Node body) {
    const Form step = either(Form::box, is_universal);
    if (!is_weak) {
        return add({step, {body}, std::move(labels)});
    }
    const Form silent = either(Form::all_silent, is_universal);
    const Node after = add({silent, {body}});
    const bool has_tau = labels.has(ActionLabel("tau"));
    if (has_tau && !labels.is_complement && labels.patterns.size() == 1) {
        return after;
    }
    const Node acts = add({step, {after}, std::move(labels)});
    return add({silent, {has_tau ? add({either(Form::all, is_universal), {body, acts}}) : acts}});
}

std::vector<std::vector<FormulaGraph::Node>> FormulaGraph::components(
    Node root, const std::function<bool(Node)>& is_solved) const {
    ComponentSearch search{*this, is_solved};
    if (!is_solved(root)) {
        search.visit(root);
    }
    return std::move(search.found);
}

}  // namespace ccs
