#include "equiv/view.hpp"

#include <algorithm>

#include "equiv/relations.hpp"
#include "lts/graph.hpp"

namespace ccs {
namespace {

/// Gives each state the edges that `edges_of` lists.
void rebuild(Lts& lts, Budget& budget,
             const std::function<void(State, std::vector<Edge>&)>& edges_of) {
    Lts changed = build_lts(lts.size(), budget, edges_of);
    changed.initial = lts.initial;
    changed.labels = std::move(lts.labels);
    lts = std::move(changed);
}

/// Makes the label silent, and if it `swaps`, the silent steps visible under it.
void silence(Lts& lts, Label label, bool swaps, Budget& budget) {
    rebuild(lts, budget, [&](State state, std::vector<Edge>& out) {
        for (const Edge& edge : lts.out(state)) {
            out.push_back({edge.label == label          ? tau
                           : swaps && edge.label == tau ? label
                                                        : edge.label,
                           edge.target});
        }
    });
    if (swaps) {
        std::swap(lts.labels[tau], lts.labels[label]);
    }
}

void loop_wherever_divergent(Lts& lts, Budget& budget) {
    const Partition cycles = silent_components(lts, budget);
    Array<State> order;
    for (State state; state < lts.size(); ++state) {
        order.push_back(state);
    }
    std::ranges::sort(order, {}, [&](State state) { return cycles.class_of[state]; });
    std::vector<bool> diverges(cycles.classes);
    for (const State state : order) {
        const State own = cycles.class_of[state];
        budget.spend();
        diverges[own] = diverges[own] || std::ranges::any_of(lts.out(state), [&](const Edge& edge) {
                            const State next = cycles.class_of[edge.target];
                            return edge.label == tau && (next == own || diverges[next]);
                        });
    }
    rebuild(lts, budget, [&](State state, std::vector<Edge>& out) {
        out.assign(lts.out(state).begin(), lts.out(state).end());
        if (diverges[cycles.class_of[state]]) {
            out.push_back({tau, state});
        }
    });
}

}  // namespace

bool has_view(Relation relation) {
    return hides_time(relation) || relation == Relation::diveq;
}

View take_view(Lts& lts, Relation relation, Budget& budget) {
    if (relation == Relation::diveq) {
        loop_wherever_divergent(lts, budget);
        return {Relation::div_weak};
    }
    const RelationInfo& info = info_of(relation);
    const Label tick = info.timed ? lts.label_named(tick_text) : Label(none);
    if (tick == none) {
        return {info.timed.value_or(relation)};
    }
    const auto weak = std::ranges::find_if(all_relations(), [&](const RelationInfo& each) {
        return each.timed && each.observation == Observation::weak &&
               each.inclusion == info.inclusion;
    });
    silence(lts, tick, !is_weak(relation), budget);
    return {weak->timed.value(), is_weak(relation) ? std::vector{tau, tick} : std::vector{tau}};
}

void restore_tau(Lts& lts, Budget& budget) {
    if (const Label label = lts.label_named("tau"); label != tau) {
        silence(lts, label, true, budget);
    }
}

}  // namespace ccs
