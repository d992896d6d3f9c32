#include "explore/state_space.hpp"

#include <fmt/core.h>

#include <map>

#include "explore/trace.hpp"
#include "lts/graph.hpp"
#include "semantics/print.hpp"

namespace ccs {

StateSpace::StateSpace(Program& program, Term process, Generator::Keep keep)
    : program_(program),
      process_(process),
      keep_(keep),
      components_(program, process),
      generator_(components_, program.terms.budget(), keep) {}

void StateSpace::advance() {
    try {
        generator_.advance();
    } catch (const Error& fault) {
        if (keep_ == Generator::Keep::counts) {
            // The trace needs the transitions. The same search with them meets the same fault.
            StateSpace(program_, process_).finish();
            throw;
        }
        const Lts& lts = generator_.explored();
        const Path path =
            shortest_path(
                lts, lts.initial, [&](State state) { return state == generator_.faulty(); },
                program_.terms.budget())
                .value_or(Path());
        throw RuntimeError(fault, narrate(path, lts.labels));
    } catch (const LimitReached& limit) {
        if (!components_.has_forked() || dynamic_cast<const Interrupted*>(&limit) != nullptr) {
            throw;
        }
        throw LimitReached(fmt::format(
            "{}; the process keeps adding components, and recursion through '|' often makes "
            "infinitely many states",
            limit.what()));
    }
}

void StateSpace::finish() {
    while (!generator_.is_complete()) {
        advance();
    }
}

std::vector<Term> StateSpace::leaves(State state) const {
    std::vector<Term> result;
    for (const Local local : generator_.locals(state)) {
        result.push_back(components_.term(result.size(), local));
    }
    return result;
}

Term StateSpace::term(State state) const {
    return components_.network().assemble(leaves(state));
}

std::string StateSpace::label(State state) const {
    const bool is_named = state == 0 && program_.terms.kind(process_) == Kind::call;
    return print(program_.terms, is_named ? process_ : program_.unfolder.refold(term(state)));
}

std::vector<std::string> StateSpace::component_names() const {
    std::vector<std::string> names;
    std::map<std::string, std::size_t> uses;
    for (std::size_t component = 0; component < components_.size(); ++component) {
        ++uses[names.emplace_back(
            print_short(program_.terms, components_.network().as_written(component), 30))];
    }
    std::map<std::string, std::size_t> seen;
    for (std::string& name : names) {
        name += uses[name] > 1 ? fmt::format(" (no. {})", ++seen[name]) : "";
    }
    return names;
}

StateSpace::Positions StateSpace::positions(State state,
                                            const std::array<std::uint32_t, 2>& components) const {
    const std::vector<Term> terms = leaves(state);
    Positions result = components;
    for (std::uint32_t& each : result) {
        const std::size_t component = each;
        for (std::size_t left = 0; component != none && left < component; ++left) {
            each += program_.terms.width(terms[left]) - 1;
        }
    }
    return result;
}

std::vector<Step> StateSpace::narrate(const Path& path, const std::vector<std::string>& labels,
                                      const std::vector<Positions>& movers) const {
    Terms& terms = program_.terms;
    const std::vector<std::string> names = component_names();
    // The last state of a trace to a fault may be one that cannot be settled.
    const auto settled = [&](Term process) {
        try {
            return program_.unfolder.settle(process);
        } catch (const Error&) {
            return no_term;
        }
    };
    const auto name_of = [&](State state, const Participants::Mover& mover) {
        std::uint32_t end = 0;
        for (std::size_t component = 0; const Term leaf : leaves(state)) {
            end += terms.width(leaf);
            if (mover.position < end && terms.width(leaf) == 1) {
                return names[component];
            }
            if (mover.position < end) {
                break;
            }
            ++component;
        }
        return print_short(terms, mover.source, 30);
    };
    std::vector<Step> steps;
    std::vector<Inference> derivations;
    for (const Transition& transition : path) {
        derivations.clear();
        const Term target = settled(term(transition.target));
        const Moves moves = program_.rules.ground(
            program_.rules.moves(settled(term(transition.source)), &derivations));
        Participants who;
        const auto taken = std::ranges::find_if(moves, [&](const Move& move) {
            if (print(terms, move.action) != labels[transition.label] ||
                settled(move.target) != target) {
                return false;
            }
            who = participants(terms, derivations, move);
            return movers.empty() ||
                   movers[steps.size()] ==
                       Positions{who.movers[0].position,
                                 who.movers.size() > 1 ? who.movers[1].position : none};
        });
        if (taken == moves.end()) {
            throw std::logic_error("a trace does not replay by the plain rules");
        }
        std::vector<std::string> who_names;
        for (const Participants::Mover& mover : who.movers) {
            who_names.push_back(name_of(transition.source, mover));
        }
        const bool is_obvious =
            who.cause == no_term && names.size() == 1 && !components_.has_forked();
        steps.push_back(
            {labels[transition.label], is_obvious ? "" : describe_move(terms, who, who_names)});
    }
    return steps;
}

}  // namespace ccs
