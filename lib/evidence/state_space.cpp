#include "evidence/state_space.hpp"

#include "evidence/story.hpp"
#include "lts/graph.hpp"
#include "terms/print.hpp"

namespace ccs {

StateSpace::StateSpace(Program& program, Process process, const Task& task)
    : program_(program),
      process_(process),
      keep_(task.keep),
      network_(program, process),
      portfolio_({network_, task}, print_short(program.terms, process)) {}

void StateSpace::throw_with_trace(const InputError& fault) {
    if (is_reduced() || keep_ == Generator::Keep::counts) {
        // The trace needs the transitions. The same search with them meets the same fault.
        StateSpace(program_, process_).finish();
        // Or else the engine has tried a message on a receiver that it can never come to.
        throw LimitError(say(Say::forced_engine_stuck, engine(), cause_of(fault)));
    }
    const Lts& lts = system();
    const Path path =
        shortest_path(
            lts, lts.initial, [&](State state) { return state == generator().faulty(); },
            program_.terms.budget())
            .value_or(Path());
    throw fault_after(program_, process_, fault, narrate(path, lts.labels));
}

void StateSpace::advance() {
    watch_.note(size().states);
    try {
        portfolio_.advance();
    } catch (const ReachedFault& fault) {
        throw fault_after(program_, process_, fault,
                          Narrator(program_, process_).follow(fault.run().stem));
    } catch (const InputError& fault) {
        throw_with_trace(fault);
    } catch (const LimitError& limit) {
        if (dynamic_cast<const Interrupted*>(&limit) != nullptr ||
            limit.cause().kind == Say::too_much_work) {
            throw;
        }
        const Message message = watch_.explain(limit.cause());
        if (dynamic_cast<const Exhausted*>(&limit) != nullptr) {
            throw Exhausted(message);
        }
        throw LimitError(message);
    }
}

void StateSpace::finish() {
    while (!is_done()) {
        advance();
    }
}

Process StateSpace::term(State state) const {
    return network_.assemble(generator().locals(state));
}

Process StateSpace::shown(State state) const {
    const bool is_named = state == 0 && program_.terms.kind(process_) == Kind::call;
    return is_named ? process_ : program_.unfolder.refold(term(state));
}

std::string StateSpace::label(State state) const {
    return print(program_.terms, shown(state));
}

Positions StateSpace::positions(State state, const std::array<std::uint32_t, 2>& components) const {
    const std::vector<Local> locals = generator().locals(state);
    Positions result = components;
    for (std::uint32_t& each : result) {
        const std::size_t component = each;
        for (std::size_t left = 0; component != none && left < component; ++left) {
            each += program_.terms.width(network_.term(left, locals[left])) - 1;
        }
    }
    return result;
}

Trace StateSpace::narrate(const Path& path, const std::vector<ActionLabel>& labels) const {
    Narrator narrator(program_, process_);
    if (is_reduced()) {
        // The labels may be those of a larger system that has this one in it.
        const std::vector<ActionLabel>& own = portfolio_.leader().system().labels;
        Path renamed = path;
        for (Transition& step : renamed) {
            step.label = Label(std::ranges::find(own, labels[step.label]) - own.begin());
        }
        return narrator.follow(portfolio_.leader().lift(renamed, {}).value().stem);
    }
    Trace steps;
    for (const Transition& transition : path) {
        steps.push_back(narrator.follow(labels[transition.label].text(), term(transition.target)));
    }
    return steps;
}

}  // namespace ccs
