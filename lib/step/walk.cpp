#include "step/walk.hpp"

#include <algorithm>

#include "evidence/state_labels.hpp"
#include "evidence/story.hpp"
#include "network/topology.hpp"
#include "semantics/ends.hpp"
#include "terms/print.hpp"

namespace ccs {

namespace {

std::optional<Participants> movers_between(Program& program, Process from, const Taken& step) {
    const Terms& terms = program.terms;
    const Action action = step.action;
    const Process to = state_of(program, step.target);
    std::optional<Participants> found;
    std::vector<Inference> derivations;
    for (const Move& move : program.rules.moves(from, &derivations)) {
        const bool receives =
            terms.kind(move.action) == Kind::input && terms.kind(action) == Kind::input;
        const Move taken =
            receives ? program.rules.receive(move, terms.payload(action)).value_or(move) : move;
        if (taken.action == action && state_of(program, taken.target) == to) {
            Participants who = participants(terms, derivations, move);
            if (cause_of(terms, who).action == step.cause.action) {
                return who;
            }
            found = std::move(who);
        }
    }
    return found;
}

}  // namespace

Process state_of(Program& program, Process process) {
    try {
        return program.terms.is_closed(process) ? program.unfolder.settle(process) : process;
    } catch (const InputError&) {
        return process;
    }
}

bool is_proper_end(Program& program, Process process) {
    return program.definitions.has_ends() && program.terms.is_closed(process) &&
           Ends(program.terms, program.unfolder).is_proper(process);
}

std::vector<Process> leaves_of(Program& program, Process state) {
    std::vector<Process> leaves;
    if (state != Terms::nil) {
        const Topology topology(program, state);
        while (leaves.size() < topology.size()) {
            leaves.push_back(topology.as_written(leaves.size()));
        }
    }
    return leaves;
}

Walk::Walk(Program& program, Process start)
    : program_(program), start_(start), visits_{{identity(start), 1}}, visited_{start} {}

Process Walk::identity(Process process) const {
    return state_of(program_, process);
}

void Walk::take(const Route& steps) {
    std::vector<Term> states = {identity(current())};
    std::ranges::transform(steps, std::back_inserter(states),
                           [&](const Taken& step) { return identity(step.target); });
    for (std::size_t at = 0; at < steps.size(); ++at) {
        route_.push_back(steps[at]);
        if (program_.terms.kind(steps[at].action) == Kind::input &&
            program_.terms.payload(steps[at].action) != no_term) {
            inputs_.insert({states[at], {steps[at].action, steps[at].target}});
        }
        if (visits_[states[at + 1]]++ == 0) {
            visited_.push_back(steps[at].target);
        }
    }
}

Trace Walk::steps() const {
    Trace result;
    for (const Taken& step : route_) {
        result.push_back(
            {print(program_.terms, step.action), print(program_.terms, step.target), step.cause});
    }
    return result;
}

const Cast& Walk::cast() {
    if (!first_cast_) {
        first_cast_.emplace(program_, start_);
    }
    std::size_t known = route_.size();
    while (known > 0 && !route_[known - 1].cast) {
        --known;
    }
    for (; known < route_.size(); ++known) {
        Taken& step = route_[known];
        const std::optional<Participants> who = movers_between(
            program_, identity(known == 0 ? start_ : route_[known - 1].target), step);
        Cast cast = !who         ? Cast(program_, step.target)
                    : known == 0 ? *first_cast_
                                 : *route_[known - 1].cast;
        step.told = who ? cast.take(*who, step.action)
                        : TraceStep{print(program_.terms, step.action), "", step.cause};
        step.cast = std::move(cast);
    }
    return route_.empty() ? *first_cast_ : *route_.back().cast;
}

Story Walk::story() {
    cast();
    Trace steps;
    std::ranges::transform(route_, std::back_inserter(steps), &Taken::told);
    return story_of(program_, start_, std::move(steps));
}

std::optional<std::size_t> Walk::first_visit() const {
    const Term here = identity(current());
    for (std::size_t steps = 0; steps < route_.size(); ++steps) {
        if (identity(steps == 0 ? start_ : route_[steps - 1].target) == here) {
            return steps;
        }
    }
    return std::nullopt;
}

Walk::Picture Walk::picture() const {
    Terms& terms = program_.terms;
    KeyNumbering states(terms.budget());
    KeyNumbering labels(terms.budget());
    labels.number(Terms::silent);
    std::vector<Process> shown;
    const auto number = [&](Process process) {
        const State state(states.number(identity(process)));
        if (state == shown.size()) {
            shown.push_back(process);
        }
        return state;
    };
    std::ranges::for_each(visited_, number);
    Picture picture;
    for (const Process process : visited_) {
        std::vector<Edge> edges;
        const auto add = [&](const Move& move) {
            edges.push_back(
                {Label(labels.number(move.action)), number(presentable(program_, move.target))});
        };
        for (const Move& move : program_.rules.moves(process)) {
            add(move);
        }
        // An open input is drawn as it is written, and again with each value that it was given.
        for (auto [given, last] = inputs_.equal_range(identity(process)); given != last; ++given) {
            add(given->second);
        }
        make_set(edges);
        picture.lts.edges.append(edges);
        picture.lts.close_state();
    }
    picture.lts.first.resize(states.size() + 1, picture.lts.edges.size());
    for (std::uint32_t label = 1; label < labels.size(); ++label) {
        picture.lts.labels.push_back(label_of(terms, Term(labels[label])));
    }
    picture.annotation.current = number(current());
    label_states(
        program_, shown.size(), [shown](State state) { return shown[state]; }, picture.annotation);
    picture.annotation.is_proper_end = [&program = program_, shown](State state) {
        return is_proper_end(program, shown[state]);
    };
    picture.annotation.is_unexplored = [count = visited_.size()](State state) {
        return state >= count;
    };
    return picture;
}

}  // namespace ccs
