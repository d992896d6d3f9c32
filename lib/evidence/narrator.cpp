#include "evidence/narrator.hpp"

#include <algorithm>

#include "evidence/trace.hpp"
#include "terms/print.hpp"

namespace ccs {
namespace {

bool fills(const Participants& who, const Focus& focus) {
    return std::ranges::all_of(focus, [&](Stretch stretch) {
        return stretch.count == 0 ||
               std::ranges::any_of(who.movers, [&](const Participants::Mover& mover) {
                   return stretch.overlaps({mover.position, 1});
               });
    });
}

}  // namespace

Narrator::Narrator(Program& program, Process process)
    : program_(program), state_(settled(process)), cast_(program, process) {}

Process Narrator::settled(Process process) {
    try {
        return program_.unfolder.settle(process);
    } catch (const InputError&) {
        return no_process;
    }
}

TraceStep Narrator::follow(const std::string& label, Process target,
                           const std::optional<Focus>& movers) {
    Terms& terms = program_.terms;
    target = settled(target);
    std::vector<Inference> derivations;
    const Moves moves =
        program_.rules.ground(movers ? program_.rules.moves(state_, *movers, derivations)
                                     : program_.rules.moves(state_, &derivations));
    const auto taken = std::ranges::find_if(moves, [&](const Move& move) {
        return print(terms, move.action) == label && settled(move.target) == target &&
               (!movers || fills(participants(terms, derivations, move), *movers));
    });
    if (taken == moves.end()) {
        throw std::logic_error("a trace does not replay by the plain rules");
    }
    TraceStep step = cast_.take(participants(terms, derivations, *taken), taken->action);
    state_ = target;
    if (target == no_term) {
        return step;
    }
    if (room_ > 0) {
        step.state = print_short(terms, program_.unfolder.refold(target), room_);
        const bool fits = step.state.size() <= room_;
        room_ = fits ? room_ - step.state.size() : 0;
        step.state.resize(fits ? step.state.size() : 0);
    }

    return step;
}

Trace Narrator::follow(std::span<const RunStep> run) {
    Trace steps;
    for (const RunStep& step : run) {
        steps.push_back(follow(step.label.text(), step.target, step.movers));
    }
    return steps;
}

Trace Narrator::follow(const std::vector<std::string>& labels) {
    // Depth first. Each level has the states that are still to be tried, the one in use last.
    std::vector<std::vector<Process>> levels = {{state_}};
    KeyNumbering tried(program_.terms.budget());
    while (levels.size() <= labels.size() || levels.back().empty()) {
        if (levels.back().empty()) {
            levels.pop_back();
            if (levels.empty()) {
                throw std::logic_error("a trace does not replay by the plain rules");
            }
            levels.back().pop_back();
            continue;
        }
        std::vector<Process> next;
        for (const Move& move : program_.rules.ground(program_.rules.moves(levels.back().back()))) {
            if (print(program_.terms, move.action) == labels[levels.size() - 1]) {
                const Process target = program_.unfolder.settle(move.target);
                if (const std::size_t before = tried.size();
                    tried.number(pack(levels.size(), target)) == before) {
                    next.push_back(target);
                }
            }
        }
        levels.push_back(std::move(next));
    }
    Trace steps;
    steps.reserve(labels.size());
    for (const std::string& label : labels) {
        steps.push_back(follow(label, levels[steps.size() + 1].back()));
    }
    return steps;
}

}  // namespace ccs
