#include "step/interactions.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "semantics/ends.hpp"
#include "terms/print.hpp"

namespace ccs {
namespace {

constexpr std::size_t longest_component = 70;

/// A move, whatever form the process has that makes it.
using MoveKey = std::tuple<Action, Action, Process>;

MoveKey key_of_move(Program& program, const Move& move, const Participants& who) {
    try {
        return {move.action, who.cause, program.unfolder.settle(move.target)};
    } catch (const InputError&) {
        return {move.action, who.cause, no_process};
    }
}

}  // namespace

bool is_wide(Program& program, Process process, const Choices& choices) {
    constexpr std::size_t longest_line = 100;
    if (!program.parts.empty() &&
        std::ranges::any_of(sequential_parts(program.terms, state_of(program, process)),
                            [&](Process part) { return program.parts.sight(part).has_value(); })) {
        return true;
    }
    return program.terms.width(state_of(program, process)) > 1 &&
           std::ranges::any_of(choices.list, [&](const Choice& choice) {
               return print_short(program.terms, choice.shown, 2 * longest_line).size() >
                      longest_line;
           });
}

std::vector<Component> changed_components(const std::vector<Component>& before,
                                          const std::vector<Component>& after) {
    std::map<Participant, Component> old;
    for (const Component& each : before) {
        old[each.who] = each;
    }
    std::vector<Component> changed;
    for (const Component& each : after) {
        if (const auto was = old.extract(each.who); was.empty() || was.mapped() != each) {
            changed.push_back(each);
        }
    }
    for (const auto& [who, component] : old) {
        changed.push_back({who, "0"});
    }
    return changed;
}

Message new_components(Program& program, Process before, Process after) {
    const std::vector<Process> old = leaves_of(program, state_of(program, before));
    std::multiset<Process, std::less<>> unmatched(old.begin(), old.end());
    std::vector<std::string> texts;
    for (const Process leaf : leaves_of(program, state_of(program, after))) {
        if (unmatched.extract(leaf).empty()) {
            texts.push_back(print_short(program.terms, leaf, longest_component));
        }
    }
    return texts.empty() ? say(Say::no_change) : say(Say::with_changes, texts);
}

// The choices are those of the process as it is written. Only its state tells the components apart.
Trace interactions_of(Walk& walk, const Choices& choices) {
    Program& program = walk.program();
    Terms& terms = program.terms;
    std::vector<Inference> derivations;
    std::map<MoveKey, Participants> movers;
    for (const Move& move : program.rules.moves(state_of(program, walk.current()), &derivations)) {
        const Participants who = participants(terms, derivations, move);
        movers.emplace(key_of_move(program, move, who), who);
    }
    Trace all;
    for (const Choice& choice : choices.list) {
        const auto found = movers.find(key_of_move(
            program, choice.move, participants(terms, choices.derivations, choice.move)));
        all.push_back(found == movers.end()
                          ? TraceStep{print(terms, choice.move.action), "", choice.cause}
                          : walk.cast().preview(found->second, choice.move.action));
    }
    return all;
}

}  // namespace ccs
