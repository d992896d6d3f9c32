#include "engines/symbolic/starvation.hpp"

#include <algorithm>

namespace ccs {

SymbolicStarvation::SymbolicStarvation(Sets& sets, const Question::Response& claim, Set reachable)
    : sets_(sets), claim_(claim) {
    const Set triggered = sets.image(Sets::Kind::successors, {{claim.triggers}}, reachable);
    const Set waiting = sets.image(Sets::Kind::descendants, unanswering(), triggered);
    stuck_ = sets.minus(waiting, sets.image(Sets::Kind::enabled, {}, waiting));
    find_fair(stuck_ == nothing ? waiting : nothing);
}

SymbolicStarvation::SymbolicStarvation(Sets& sets, Fairness fairness, Set waiting, Set broken)
    : sets_(sets), claim_{{}, {}, fairness} {
    const Set moving = sets.image(Sets::Kind::enabled, {}, waiting);
    stuck_ = sets.unite(broken, sets.minus(waiting, moving));
    find_fair(waiting);
}

void SymbolicStarvation::find_fair(Set waiting) {
    for (Set states = waiting; states != fair_;) {
        states = narrowed(fair_ = states);
    }
}

Filter SymbolicStarvation::unanswering(std::uint32_t mover) const {
    return {{{claim_.responses.patterns, !claim_.responses.is_complement}}, mover};
}

/// Those of the states in which the component cannot move.
Set SymbolicStarvation::idle(std::uint32_t level, Set states) {
    return sets_.minus(states, sets_.image(Sets::Kind::enabled, {.mover = level}, states));
}

/// Those in which it can move and stay among them, or weak fairness owes it nothing.
Set SymbolicStarvation::served(std::uint32_t level, Set states) {
    const Set moving = sets_.image(Sets::Kind::predecessors, unanswering(level), states, states);
    return claim_.fairness == Fairness::weak ? sets_.unite(moving, idle(level, states)) : moving;
}

Set SymbolicStarvation::narrowed(Set states) {
    if (!sets_.may_recur(states, unanswering())) {
        return nothing;
    }
    states = sets_.image(Sets::Kind::predecessors, unanswering(), states, states);
    for (std::uint32_t level = 0;
         claim_.fairness != Fairness::none && level < sets_.depth() && states != nothing; ++level) {
        const Set hopeful =
            sets_.image(Sets::Kind::ancestors, unanswering(), served(level, states), states);
        states =
            claim_.fairness == Fairness::weak ? hopeful : sets_.unite(hopeful, idle(level, states));
    }
    return states;
}

Run SymbolicStarvation::run() {
    const Set last = ends();
    const auto goals = [&](std::size_t place, Set states) {
        return place == 0 ? nothing : sets_.meet(states, last);
    };
    Trail trail{sets_.initial()};
    extend(sets_, {2, {{0, {}, 0}, {0, {{claim_.triggers}}, 1}, {1, unanswering(), 1}}, goals},
           trail)
        .value();
    const std::size_t loop_start = complete(trail);
    return run_of(sets_, trail, loop_start);
}

// A strongly connected part of `fair_` that cannot be left has all that each component is owed.
std::size_t SymbolicStarvation::complete(Trail& trail) {
    if (sets_.has(stuck_, trail.end())) {
        return SIZE_MAX;
    }
    Set part = nothing;
    Set start = nothing;
    while (true) {
        start = sets_.just(trail.end());
        part = sets_.image(Sets::Kind::descendants, unanswering(), start, fair_);
        const Set beyond =
            sets_.minus(part, sets_.image(Sets::Kind::ancestors, unanswering(), start, part));
        if (beyond == nothing) {
            break;
        }
        extend_to(sets_, beyond, unanswering(), part, trail);
    }
    const std::size_t loop_start = trail.hops.size();
    const Sets::Point first = trail.end();
    for (std::uint32_t level = 0; claim_.fairness != Fairness::none && level < sets_.depth();
         ++level) {
        const bool has_moved = std::ranges::any_of(
            std::span(trail.hops).subspan(loop_start),
            [&](const Trail::Hop& hop) { return hop.target[level] != first[level]; });
        if (const Set goal = has_moved ? nothing : served(level, part); goal != nothing) {
            extend_to(sets_, goal, unanswering(), part, trail);
            step_into(sets_, part, unanswering(level), trail);
        }
    }
    if (trail.hops.size() == loop_start) {
        step_into(sets_, part, unanswering(), trail);
    }
    extend_to(sets_, start, unanswering(), part, trail);
    return loop_start;
}

}  // namespace ccs
