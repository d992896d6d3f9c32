#include "logic/checker.hpp"

#include <algorithm>

#include "base/stack.hpp"
#include "logic/propagation.hpp"

namespace ccs {

bool Checker::holds(Node node, State state) {
    check_stack();
    truths_.resize(formula_.size());
    effort_.resize(formula_.size());
    // Looking at one state costs about this many times what it does in a pass over all.
    constexpr std::size_t local_cost = 16;
    const bool is_costly = effort_[node] * local_cost > model_.lts.size() + model_.lts.edges.size();
    if (truths_[node].empty() && (is_costly || FormulaGraph::is_fixpoint(formula_[node].form))) {
        solve(node);
    }
    if (!truths_[node].empty()) {
        return truths_[node][state] != 0;
    }
    if (const std::uint32_t known = asked_.find(pack(node, state)); known != none) {
        return answers_[known];
    }
    const bool answer = holds_nearby(node, state);
    answers_.resize(asked_.size() + 1);
    answers_[asked_.number(pack(node, state))] = answer;
    return answer;
}

// Each form looks for an operand with the value that decides it: false for a universal one.
bool Checker::holds_nearby(Node node, State state) {
    const FormulaGraph::Entry& entry = formula_[node];
    const bool decisive = !FormulaGraph::is_universal(entry.form);
    model_.budget.spend(4);
    ++effort_[node];
    if (FormulaGraph::is_silent(entry.form)) {
        return after_silent_steps(node, state);
    }
    if (!FormulaGraph::is_modal(entry.form)) {
        return std::ranges::any_of(entry.parts, [&](Node part) {
                   return holds(part, state) == decisive;
               }) == decisive;
    }
    if (state >= model_.known && model_.assumed == decisive) {
        return decisive;
    }
    effort_[node] += model_.lts.out(state).size();
    return std::ranges::any_of(model_.lts.out(state), [&](const Edge& edge) {
               return entry.labels.has(model_.lts.labels[edge.label]) &&
                      holds(entry.parts[0], edge.target) == decisive;
           }) == decisive;
}

bool Checker::after_silent_steps(Node node, State state) {
    const bool decisive = !FormulaGraph::is_universal(formula_[node].form);
    KeyNumbering reached(model_.budget);
    reached.number(state);
    for (std::uint32_t next = 0; next < reached.size(); ++next) {
        const State each(reached[next]);
        if ((each >= model_.known && model_.assumed == decisive) ||
            holds(formula_[node].parts[0], each) == decisive) {
            return decisive;
        }
        effort_[node] += 1 + model_.lts.out(each).size();
        model_.budget.spend();
        for (const Edge& edge : model_.lts.out(each)) {
            if (edge.label == tau) {
                reached.number(edge.target);
            }
        }
    }
    return !decisive;
}

void Checker::solve(Node root) {
    for (const std::vector<Node>& nodes :
         formula_.components(root, [&](Node node) { return !truths_[node].empty(); })) {
        model_.budget.spend(std::uint64_t{nodes.size()} * model_.lts.size() / 4);
        const FormulaGraph::Entry& first = formula_[nodes[0]];
        if (nodes.size() > 1 || FormulaGraph::is_fixpoint(first.form)) {
            solve_recursive(nodes);
        } else if (FormulaGraph::is_silent(first.form)) {
            propagate(formula_, nodes, !FormulaGraph::is_universal(first.form), model_, truths_);
        } else {
            solve_alone(nodes[0]);
        }
    }
}

void Checker::solve_alone(Node node) {
    const FormulaGraph::Entry& entry = formula_[node];
    const Lts& lts = model_.lts;
    const std::uint8_t neutral = FormulaGraph::is_universal(entry.form) ? 1 : 0;
    const bool is_modal = FormulaGraph::is_modal(entry.form);
    const std::vector<std::uint8_t> selected =
        is_modal ? entry.labels.select(lts.labels) : std::vector<std::uint8_t>();
    model_.budget.claim(lts.size());
    Array<std::uint8_t> truth;
    truth.resize(lts.size());
    model_.budget.workers().run_ranges(lts.size(), [&](std::size_t from, std::size_t to) {
        const std::uint8_t* const body = is_modal ? truths_[entry.parts[0]].data() : nullptr;
        for (State state(from); state < to; ++state) {
            std::uint8_t is_decided = 0;
            if (!is_modal) {
                for (const Node part : entry.parts) {
                    is_decided |= truths_[part][state] ^ neutral;
                }
            } else {
                is_decided = state >= model_.known ? (model_.assumed ? 1 : 0) ^ neutral : 0;
                for (const Edge& edge : lts.out(state)) {
                    is_decided |= selected[edge.label] & (body[edge.target] ^ neutral);
                }
            }
            truth[state] = neutral ^ is_decided;
        }
    });
    truths_[node] = std::move(truth);
}

void Checker::solve_recursive(const std::vector<Node>& nodes) {
    check_stack();
    std::vector<Node> fixpoints;
    std::ranges::copy_if(nodes, std::back_inserter(fixpoints),
                         [&](Node node) { return FormulaGraph::is_fixpoint(formula_[node].form); });
    const Node outermost =
        std::ranges::min(fixpoints, {}, [&](Node node) { return formula_[node].rank; });
    const FormulaGraph::Form sign = formula_[outermost].form;
    if (std::ranges::all_of(fixpoints, [&](Node node) { return formula_[node].form == sign; })) {
        propagate(formula_, nodes, sign == FormulaGraph::Form::least, model_, truths_);
        return;
    }
    const Node body = formula_[outermost].parts[0];
    Array<std::uint8_t> guess(model_.lts.size(), sign == FormulaGraph::Form::least ? 0 : 1);
    do {
        for (const Node node : nodes) {
            truths_[node] = {};
        }
        truths_[outermost] = std::move(guess);
        solve(body);
        guess = truths_[body];
    } while (!std::ranges::equal(guess, truths_[outermost]));
}

}  // namespace ccs
