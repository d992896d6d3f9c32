#include "logic/checker.hpp"

#include <algorithm>

#include "base/system.hpp"
#include "logic/propagation.hpp"

namespace ccs {

bool Checker::holds(Node node, State state) {
    check_stack();
    truths_.resize(formula_.size());
    effort_.resize(formula_.size());
    // Looking at one state costs about this many times what it does in a pass over all.
    constexpr std::size_t local_cost = 16;
    const bool is_costly = effort_[node] * local_cost > world_.lts.size() + world_.lts.edges.size();
    if (truths_[node].empty() && (is_costly || Formula::is_fixpoint(formula_[node].form))) {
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
    const Formula::Entry& entry = formula_[node];
    const bool decisive = !Formula::is_universal(entry.form);
    world_.budget.spend(4);
    ++effort_[node];
    if (Formula::is_silent(entry.form)) {
        return after_silent_steps(node, state);
    }
    if (!Formula::is_modal(entry.form)) {
        return std::ranges::any_of(entry.parts, [&](Node part) {
                   return holds(part, state) == decisive;
               }) == decisive;
    }
    if (state >= world_.known) {
        return world_.assumed;
    }
    effort_[node] += world_.lts.out(state).size();
    return std::ranges::any_of(world_.lts.out(state), [&](const Edge& edge) {
               return entry.labels.has(world_.lts.labels[edge.label]) &&
                      holds(entry.parts[0], edge.target) == decisive;
           }) == decisive;
}

bool Checker::after_silent_steps(Node node, State state) {
    const bool decisive = !Formula::is_universal(formula_[node].form);
    KeyNumbering reached(world_.budget);
    reached.number(state);
    for (std::uint32_t next = 0; next < reached.size(); ++next) {
        const State each(reached[next]);
        if ((each >= world_.known && world_.assumed == decisive) ||
            holds(formula_[node].parts[0], each) == decisive) {
            return decisive;
        }
        effort_[node] += 1 + world_.lts.out(each).size();
        world_.budget.spend();
        for (const Edge& edge : world_.lts.out(each)) {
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
        world_.budget.spend(nodes.size() * world_.lts.size() / 4);
        const Formula::Entry& first = formula_[nodes[0]];
        if (nodes.size() > 1 || Formula::is_fixpoint(first.form)) {
            solve_recursive(nodes);
        } else if (Formula::is_silent(first.form)) {
            propagate(formula_, nodes, !Formula::is_universal(first.form), world_, truths_);
        } else {
            solve_alone(nodes[0]);
        }
    }
}

void Checker::solve_alone(Node node) {
    const Formula::Entry& entry = formula_[node];
    const Lts& lts = world_.lts;
    const std::uint8_t neutral = Formula::is_universal(entry.form) ? 1 : 0;
    const bool is_modal = Formula::is_modal(entry.form);
    const std::vector<std::uint8_t> selected =
        is_modal ? entry.labels.select(lts.labels) : std::vector<std::uint8_t>();
    world_.budget.claim(lts.size());
    Array<std::uint8_t> truth;
    truth.resize(lts.size());
    world_.budget.workers().run_ranges(lts.size(), [&](std::size_t from, std::size_t to) {
        const std::uint8_t* const body = is_modal ? truths_[entry.parts[0]].data() : nullptr;
        for (State state(from); state < to; ++state) {
            std::uint8_t is_decided = 0;
            if (!is_modal) {
                for (const Node part : entry.parts) {
                    is_decided |= truths_[part][state] ^ neutral;
                }
            } else if (state >= world_.known) {
                is_decided = (world_.assumed ? 1 : 0) ^ neutral;
            } else {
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
                         [&](Node node) { return Formula::is_fixpoint(formula_[node].form); });
    const Node outermost =
        std::ranges::min(fixpoints, {}, [&](Node node) { return formula_[node].rank; });
    const Formula::Form sign = formula_[outermost].form;
    if (std::ranges::all_of(fixpoints, [&](Node node) { return formula_[node].form == sign; })) {
        propagate(formula_, nodes, sign == Formula::Form::least, world_, truths_);
        return;
    }
    const Node body = formula_[outermost].parts[0];
    Array<std::uint8_t> guess(world_.lts.size(), sign == Formula::Form::least ? 0 : 1);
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
