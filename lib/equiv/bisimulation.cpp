#include "equiv/bisimulation.hpp"

#include <algorithm>
#include <ranges>

#include "equiv/colours.hpp"
#include "equiv/normal_forms.hpp"
#include "equiv/refine.hpp"
#include "equiv/view.hpp"
#include "equiv/weak_splitters.hpp"
#include "lts/graph.hpp"

namespace ccs {
namespace {

/// Below this, colouring costs more than it saves.
constexpr std::size_t worth_colouring = 2048;

SilentLoops loops_under(Relation relation) {
    return sees_divergence(relation) ? SilentLoops::keep_divergence : SilentLoops::drop;
}

bool has_silent_loop(const Lts& lts) {
    for (State state; state < lts.size(); ++state) {
        if (lts.has_silent_loop(state)) {
            return true;
        }
    }
    return false;
}

bool has_silent_step(const Lts& lts) {
    return std::ranges::find(lts.edges, tau, &Edge::label) != lts.edges.end();
}

/// Reduces further by a partition of the reduced system.
void merge(Reduction& reduction, Partition partition, SilentLoops loops, Budget& budget,
           std::span<const State> representatives = {}) {
    if (partition.classes < reduction.lts.size() ||
        (loops == SilentLoops::drop && has_silent_loop(reduction.lts))) {
        reduction.lts = quotient(reduction.lts, partition, loops, budget, representatives);
    }
    if (reduction.class_of.empty()) {
        reduction.class_of = std::move(partition.class_of);
        return;
    }
    for (State& each : reduction.class_of) {
        each = partition.class_of[each];
    }
}

/// The first state of each class in an order.
template <typename Order>
Array<State> first_members(const Partition& partition, const Order& order) {
    Array<State> members(partition.classes, no_state);
    for (const auto state : order | std::views::reverse) {
        members[partition.class_of[state]] = State(state);
    }
    return members;
}

void reduce_strongly(Reduction& reduction, Budget& budget) {
    const Lts& lts = reduction.lts;
    Partition partition =
        refine({lts, Observation::strong}, budget,
               lts.size() < worth_colouring ? Array<std::uint32_t>() : strong_colours(lts, budget));
    const Array<State> members =
        first_members(partition, std::views::iota(std::size_t{0}, lts.size()));
    merge(reduction, std::move(partition), SilentLoops::keep, budget, members);
}

/// The states of a silent cycle are related by all but strong bisimilarity, so they become one.
Array<State> collapse_cycles(Reduction& reduction, Budget& budget) {
    if (std::optional<Array<State>> order = silent_order(reduction.lts, budget)) {
        return std::move(*order);
    }
    const Partition cycles = silent_components(reduction.lts, budget);
    Partition partition = in_state_order(cycles.class_of, budget);
    Array<State> order(cycles.classes, no_state);
    for (State state; state < reduction.lts.size(); ++state) {
        order[cycles.class_of[state]] = partition.class_of[state];
    }
    merge(reduction, std::move(partition), SilentLoops::keep, budget);
    return order;
}

void reduce_branching(Reduction& reduction, Relation relation, Budget& budget) {
    Array<State> order = collapse_cycles(reduction, budget);
    if (std::optional<Partition> forms = by_normal_forms(reduction.lts, order, budget)) {
        const Array<State> members = first_members(*forms, order);
        merge(reduction, std::move(*forms), SilentLoops::keep_divergence, budget, members);
        order = collapse_cycles(reduction, budget);
    }
    Partition partition =
        refine({reduction.lts, Observation::branching, sees_divergence(relation), order}, budget);
    // The first of a class in this order has no silent step within it, and so has all its edges.
    const Array<State> members = first_members(partition, order);
    merge(reduction, std::move(partition), loops_under(relation), budget, members);
}

void reduce_weakly(Reduction& reduction, Relation relation, Budget& budget) {
    const Array<State> order = collapse_cycles(reduction, budget);
    const ObservedLts observed{reduction.lts, Observation::weak, sees_divergence(relation)};
    const Array<std::uint32_t> colours = weak_colours(reduction.lts, order, budget);
    merge(reduction,
          prefers_splitters(observed, colours, budget)
              ? refine_by_splitters(observed, colours, budget)
              : refine(observed, budget, colours),
          loops_under(relation), budget);
}

std::vector<State> silent_successors(const Lts& lts, State state) {
    std::vector<State> result;
    for (const Edge& edge : lts.out(state)) {
        if (edge.label == tau) {
            result.push_back(edge.target);
        }
    }
    return result;
}

bool has_class(const Reduction& reduction, const std::vector<State>& states, State of) {
    return std::ranges::any_of(
        states, [&](State state) { return reduction.class_of[state] == reduction.class_of[of]; });
}

}  // namespace

Reduction reduce(Lts lts, Relation bisimilarity, Budget& budget) {
    if (has_view(bisimilarity)) {
        const Relation plain = take_view(lts, bisimilarity, budget).relation;
        Reduction reduction = reduce(std::move(lts), plain, budget);
        restore_tau(reduction.lts, budget);
        return reduction;
    }
    budget.progress = {Say::minimising, lts.size(), lts.edges.size()};
    Reduction reduction{std::move(lts), {}};
    if (!is_weak(bisimilarity) || !has_silent_step(reduction.lts)) {
        reduce_strongly(reduction, budget);
        return reduction;
    }
    reduce_branching(reduction, bisimilarity, budget);
    if (info_of(bisimilarity).observation == Observation::weak && has_silent_step(reduction.lts)) {
        reduce_weakly(reduction, bisimilarity, budget);
    }
    return reduction;
}

Partition classes_of(const Lts& lts, Relation relation, Budget& budget) {
    const Reduction reduction = reduce(copy_of(lts, budget), relation, budget);
    KeyNumbering classes(budget);
    Partition partition;
    for (State state; state < lts.size(); ++state) {
        const bool idles =
            is_rooted(relation) && has_class(reduction, silent_successors(lts, state), state);
        partition.class_of.push_back(
            State(classes.number(pack(reduction.class_of[state], idles ? 1 : 0))));
    }
    partition.classes = classes.size();
    return partition;
}

Reduction minimize(Lts lts, Relation relation, Budget& budget, bool keeps_root) {
    const State initial = lts.initial;
    const std::vector<State> first_steps = silent_successors(lts, initial);
    Reduction reduction = reduce(std::move(lts), relation, budget);
    if ((keeps_root || is_rooted(relation)) && has_class(reduction, first_steps, initial)) {
        Lts& result = reduction.lts;
        result.edges.push_back({tau, result.initial});
        reduction.class_of[initial] = result.initial = State(result.size());
        result.close_state();
    }
    if (const Array<State> renumbered = keep_reachable(reduction.lts, budget);
        !renumbered.empty()) {
        for (State& each : reduction.class_of) {
            each = renumbered[each];
        }
    }
    return reduction;
}

// Weakly bisimilar processes already answer every first move properly, except a silent step that
// stays within the class. So they are congruent exactly if both or neither have such a step.
Comparison compare(LtsPair pair, Relation relation, Budget& budget) {
    const std::vector<State> left_steps = silent_successors(pair.lts, pair.left);
    const std::vector<State> right_steps = silent_successors(pair.lts, pair.right);
    Reduction reduction = reduce(std::move(pair.lts), relation, budget);
    Comparison result;
    if (is_rooted(relation)) {
        result.left_idles = has_class(reduction, left_steps, pair.left);
        result.right_idles = has_class(reduction, right_steps, pair.right);
    }
    result.pair = {std::move(reduction.lts), reduction.class_of[pair.left],
                   reduction.class_of[pair.right]};
    result.class_of = std::move(reduction.class_of);
    result.holds = result.pair.left == result.pair.right && result.left_idles == result.right_idles;
    return result;
}

}  // namespace ccs
