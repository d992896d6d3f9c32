#include "prover/minimal_system.hpp"

#include <algorithm>

#include "algebra/derivations.hpp"
#include "base/stack.hpp"
#include "equiv/bisimulation.hpp"

namespace ccs {
namespace {

bool has_arc(const StateGraph::Arcs& arcs, const StateGraph::Arc& arc) {
    return std::ranges::find(arcs, arc) != arcs.end();
}

StateGraph::Arcs without_arcs(StateGraph::Arcs arcs, const StateGraph::Arcs& others) {
    std::erase_if(arcs, [&](const StateGraph::Arc& arc) { return has_arc(others, arc); });
    return arcs;
}

}  // namespace

bool is_defined_so(Program& program, const StateGraph& graph, Forms& forms, State state) {
    const StateGraph::Node& node = graph[state];
    return node.name == node.process && program.terms.kind(node.name) == Kind::call &&
           forms.ground_key(program.unfolder.unfold(node.name)) == forms.key(graph.sum(node.arcs));
}

MinimalSystem::MinimalSystem(Program& program, StateGraph& graph, Forms& forms, Relation relation,
                             const std::array<std::vector<State>, 2>& sides)
    : terms_(program.terms),
      graph_(graph),
      forms_(forms),
      relation_(relation),
      classes_(classes_of(graph.system(), relation == Relation::strong ? relation : Relation::weak,
                          terms_.budget())),
      processes_(classes_.classes, no_process),
      arcs_(classes_.classes),
      laws_(classes_.classes, Law::definition) {
    const bool is_a_side = take_from(sides[0]) || take_from(sides[1]);
    if (!is_a_side) {
        members_.assign(classes_.classes, no_state);
    }
    for (State state; state < graph.size(); ++state) {
        const State its = classes_.class_of[state];
        for (const auto& [label, target] : has(state) || !is_a_side ? graph[state].arcs : Arcs()) {
            const Arc arc{label, classes_.class_of[target]};
            const bool is_within = relation != Relation::strong && arc == Arc{Terms::silent, its};
            if (!is_within && !has_arc(arcs_[its], arc)) {
                arcs_[its].push_back(arc);
            }
        }
        if (has(state)) {
            processes_[its] = graph[state].name;
            laws_[its] =
                is_defined_so(program, graph, forms, state) ? Law::definition : Law::equation;
        }
    }
    if (!is_a_side) {
        std::ranges::for_each(arcs_, [&](Arcs& arcs) { arcs = core(arcs); });
        define(program, sides[0].empty() ? no_state : classes_.class_of[sides[0][0]]);
    }
    for (State each; each < classes_.classes; ++each) {
        by_core_[forms.key(sum(core(arcs_[each])))] = each;
        reduced_[forms.key(processes_[each])] = {{{processes_[each], Law::given}}, each};
    }
}

bool MinimalSystem::is_inert(State state) const {
    return relation_ != Relation::strong &&
           std::ranges::any_of(graph_[state].arcs, [&](const Arc& arc) {
               return arc.label == Terms::silent &&
                      classes_.class_of[arc.target] == classes_.class_of[state];
           });
}

bool MinimalSystem::relates(State one, State other) const {
    return classes_.class_of[one] == classes_.class_of[other] &&
           (relation_ == Relation::weak || is_inert(one) == is_inert(other));
}

Process MinimalSystem::value_of(State state) const {
    const Process process = processes_[classes_.class_of[state]];
    return is_inert(state) ? terms_.prefix(Terms::silent, process) : process;
}

// The last state of a class is taken, since those before it may only lead up to the recursion.
bool MinimalSystem::take_from(const std::vector<State>& roots) {
    members_.assign(classes_.classes, no_state);
    std::vector<bool> is_seen(graph_.size());
    for (std::deque<State> pending(roots.begin(), roots.end()); !pending.empty();
         pending.pop_front()) {
        if (const State state = pending.front(); !is_seen[state]) {
            is_seen[state] = true;
            State& member = members_[classes_.class_of[state]];
            member = is_inert(state) ? member : state;
            std::ranges::transform(graph_[state].arcs, std::back_inserter(pending), &Arc::target);
        }
    }
    return std::ranges::all_of(members_, [&](State member) {
        return member != no_state && std::ranges::all_of(graph_[member].arcs, [&](const Arc& arc) {
                   return has(arc.target);
               });
    });
}

// A class with one arc gets no name, but for the root, and for every few in a row or on a cycle.
void MinimalSystem::define(Program& program, State root) {
    constexpr std::size_t longest_row = 3;
    const std::string stem = free_stem(program, "ZVU");
    std::vector<State> named;
    const auto name = [&](State each) {
        named.push_back(each);
        processes_[each] = terms_.call(terms_.intern(stem + std::to_string(named.size())));
    };
    const std::function<void(State, std::size_t)> write = [&](State each, std::size_t row) {
        if (processes_[each] != no_process) {
            return;
        }
        if (arcs_[each].size() > 1 ||
            (!arcs_[each].empty() && (each == root || row == longest_row))) {
            name(each);
            return;
        }
        std::ranges::for_each(arcs_[each], [&](const Arc& arc) { write(arc.target, row + 1); });
        if (processes_[each] == no_process) {
            processes_[each] = sum(arcs_[each]);
        }
    };
    for (State each; each < classes_.classes; ++each) {
        write(each, 0);
    }
    for (const State each : named) {
        namings_.push_back({processes_[each], sum(arcs_[each])});
    }
}

Process MinimalSystem::sum(const Arcs& arcs) const {
    return graph_.sum(arcs, [&](State target) { return processes_[target]; });
}

bool MinimalSystem::implies(const Arc& arc, const Arc& other) {
    return relation_ != Relation::strong && arc != other &&
           (arc.label == Terms::silent
                ? has_weak(arc.target, other)
                : arc.label == other.label && has_weak(arc.target, {Terms::silent, other.target}));
}

// The classes have no silent cycle, so this ends.
bool MinimalSystem::has_weak(State its_class, const Arc& wanted) {
    const std::pair entry(pack(wanted.label, wanted.target), its_class);
    if (const auto known = has_weak_.find(entry); known != has_weak_.end()) {
        return known->second;
    }
    check_stack();
    terms_.budget().spend(8 + arcs_[its_class].size());
    const bool result = std::ranges::any_of(
        arcs_[its_class], [&](const Arc& arc) { return arc == wanted || implies(arc, wanted); });
    return has_weak_[entry] = result;
}

MinimalSystem::Arcs MinimalSystem::core(const Arcs& arcs) {
    Arcs kept;
    std::ranges::copy_if(arcs, std::back_inserter(kept), [&](const Arc& other) {
        terms_.budget().spend(1 + arcs.size() / 16);
        return std::ranges::none_of(arcs, [&](const Arc& arc) { return implies(arc, other); });
    });
    return kept;
}

// Equivalent sums over the classes have the same core, unless one of them is `tau.Z` at its core.
const MinimalSystem::Reduced& MinimalSystem::reduced(Process term) {
    if (const auto known = reduced_.find(forms_.key(term)); known != reduced_.end()) {
        return known->second;
    }
    check_stack();
    const std::vector<Process> all = summands(terms_, term);
    std::vector<Derivation> parts;
    Arcs arcs;
    for (const Process each : all) {
        const Reduced& rest =
            reduced(terms_.kind(each) == Kind::prefix ? terms_.continuation(each) : Terms::nil);
        parts.push_back(rest.steps);
        arcs.push_back({graph_.label_of(each), rest.its_class});
    }
    Derivation steps = side_by_side(terms_, parts, [&](std::span<const Process> rests) {
        std::size_t at = 0;
        return graph_.sum(arcs, [&](State) {
            while (terms_.kind(all[at]) != Kind::prefix) {
                ++at;
            }
            return rests[at++];
        });
    });
    steps.push_back({sum(arcs), Law::tau_prefix});
    for (const Arc& arc : std::exchange(arcs, {})) {
        if (!has_arc(arcs, arc)) {
            arcs.push_back(arc);
        }
    }
    steps.push_back({sum(arcs), Law::idempotence});
    const Arcs least = all.empty() ? arcs : core(arcs);
    const bool waits =
        relation_ != Relation::strong && least.size() == 1 && least[0].label == Terms::silent;
    const State its = waits ? least[0].target : by_core_.at(forms_.key(sum(least)));
    const Arcs& wanted = waits ? least : arcs_[its];
    const Arcs spare = without_arcs(arcs, wanted);
    const Arcs kept = without_arcs(arcs, spare);
    append_reversed(steps, grown(kept, spare));
    append(steps, grown(kept, without_arcs(wanted, kept)));
    if (!waits) {
        steps.push_back({processes_[its], laws_[its]});
    }
    return reduced_[forms_.key(term)] = {without_detours(forms_, steps), its};
}

Derivation MinimalSystem::grown(const Arcs& kept, const Arcs& implied, const Arcs* needed) {
    std::vector<Derivation> parts;
    Arcs rest = implied;
    for (const Arc& arc : kept) {
        Arcs own;
        std::ranges::copy_if(rest, std::back_inserter(own),
                             [&](const Arc& other) { return implies(arc, other); });
        rest = without_arcs(rest, own);
        Derivation& steps = parts.emplace_back(grown(arc, own, needed == nullptr));
        if (needed != nullptr && !own.empty() && has_arc(*needed, arc)) {
            const Process copy = steps[0].term;
            for (Equation& step : steps) {
                step.term = terms_.join(Kind::choice, {step.term, copy});
            }
            steps[0].law = Law::idempotence;
            steps.insert(steps.begin(), {copy, Law::given});
        }
    }
    return side_by_side(terms_, parts, [&](std::span<const Process> sums) {
        std::vector<Process> all;
        for (const Process each : sums) {
            std::ranges::copy(summands(terms_, each), std::back_inserter(all));
        }
        return terms_.join(Kind::choice, all);
    });
}

Derivation MinimalSystem::grown(const Arc& arc, const Arcs& implied, bool restores) {
    check_stack();
    const Process summand = sum({arc});
    Derivation steps = {{summand, Law::given}};
    if (implied.empty()) {
        return steps;
    }
    Arcs needed = implied;
    for (Arc& each : needed) {
        each.label = arc.label == Terms::silent ? each.label : Term(Terms::silent);
    }
    const Arcs& below = arcs_[arc.target];
    Derivation inner = {{processes_[arc.target], Law::given}, {sum(below), laws_[arc.target]}};
    append(inner, grown(below, without_arcs(needed, below), &needed));
    inner = without_detours(forms_, inner);
    const std::vector<Process> copied = summands(terms_, inner.back().term);
    const std::vector<Process> added = summands(terms_, sum(implied));
    const auto beside = [&](Process rest, std::vector<Process> others,
                            const std::vector<Process>& more = {}) {
        others.insert(others.begin(), terms_.with_part(summand, 1, rest));
        others.insert(others.end(), more.begin(), more.end());
        return terms_.join(Kind::choice, others);
    };
    for (const Equation& step : std::span(inner).subspan(1)) {
        steps.push_back({beside(step.term, {}), step.law});
    }
    const Process open = inner.back().term;
    if (std::ranges::count(implied, arc.label, &Arc::label) == std::ssize(implied)) {
        steps.push_back({beside(open, added), Law::tau_choice});
    } else {
        if (copied.size() > added.size()) {
            steps.push_back({beside(open, copied), Law::tau_sum});
            steps.push_back({beside(open, copied, added), Law::idempotence});
        }
        steps.push_back({beside(open, added), Law::tau_sum});
    }
    for (std::size_t at = inner.size() - 1; restores && at > 0; --at) {
        steps.push_back({beside(inner[at - 1].term, added), inner[at].law});
    }
    return steps;
}

}  // namespace ccs
