#include "step/interactions.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "terms/print.hpp"

namespace ccs {
namespace {

constexpr std::size_t longest_component = 70;

/// What a mover becomes. The state that the move leads to may have a better name for it.
Process after_move(Program& program, const Participants::Mover& mover, Action cause,
                   std::span<const Process> leaves) {
    if (!leaves.empty()) {
        return leaves[mover.position];
    }
    Move move{mover.action, mover.target};
    if (cause != no_term && program.terms.kind(move.action) == Kind::input) {
        move = program.rules.receive(move, program.terms.payload(cause)).value_or(move);
    }
    return presentable(program, move.target);
}

Change change_of(Program& program, const Participant& who, Process before, Process after) {
    const Terms& terms = program.terms;
    Change change{who, print_short(terms, after, longest_component)};
    if (terms.kind(before) == Kind::call && terms.kind(after) == Kind::call &&
        terms.name(before) == terms.name(after)) {
        const Definition& definition =
            *program.definitions.find(Form::process_definition, terms.name(after));
        change.arguments.emplace();
        for (std::size_t at = 0; at < terms.parts(after).size(); ++at) {
            if (terms.part(before, at) != terms.part(after, at)) {
                const std::string& name = terms.text(definition.parameters[at].name);
                change.arguments->push_back({name.substr(0, name.find('#')),
                                             print_short(terms, terms.part(before, at)),
                                             print_short(terms, terms.part(after, at))});
            }
        }
    }
    return change;
}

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
    return program.terms.width(state_of(program, process)) > 1 &&
           std::ranges::any_of(choices.list, [&](const Choice& choice) {
               return print_short(program.terms, choice.shown, 2 * longest_line).size() >
                      longest_line;
           });
}

std::vector<Component> components_of(Walk& walk) {
    constexpr std::size_t longest = 200;
    Program& program = walk.program();
    std::vector<Component> components;
    const std::vector<Participant>& names = walk.names();
    for (const Process leaf : leaves_of(program, state_of(program, walk.current()))) {
        components.push_back({names[components.size()], print_short(program.terms, leaf, longest)});
    }
    return components;
}

std::vector<Component> changed_components(const std::vector<Component>& before,
                                          const std::vector<Component>& after) {
    std::map<Participant, std::string> old;
    for (const Component& each : before) {
        old[each.who] = each.process;
    }
    std::vector<Component> changed;
    for (const Component& each : after) {
        if (const auto was = old.extract(each.who); was.empty() || was.mapped() != each.process) {
            changed.push_back(each);
        }
    }
    for (const auto& [who, process] : old) {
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
std::vector<Interaction> interactions_of(Walk& walk, const Choices& choices) {
    Program& program = walk.program();
    Terms& terms = program.terms;
    std::vector<Inference> derivations;
    std::map<MoveKey, Participants> movers;
    for (const Move& move : program.rules.moves(state_of(program, walk.current()), &derivations)) {
        const Participants who = participants(terms, derivations, move);
        movers.emplace(key_of_move(program, move, who), who);
    }
    const std::vector<Process> before = leaves_of(program, state_of(program, walk.current()));
    std::vector<Interaction> all;
    for (const Choice& choice : choices.list) {
        Interaction& interaction = all.emplace_back();
        interaction.step = {print(terms, choice.move.action), "", choice.cause};
        const auto found = movers.find(key_of_move(
            program, choice.move, participants(terms, choices.derivations, choice.move)));
        if (found == movers.end()) {
            continue;
        }
        const Participants& who = found->second;
        const Process target = std::get<Process>(found->first);
        const bool keeps_places = target != no_process && terms.is_closed(target) &&
                                  terms.width(target) == before.size() &&
                                  terms.width(state_of(program, who.movers[0].target)) == 1;
        const std::vector<Process> after = leaves_of(program, keeps_places ? target : Terms::nil);
        for (const Participants::Mover& mover : who.movers) {
            const Participant& name = walk.names()[mover.position];
            interaction.step.participants.push_back(name);
            interaction.changes.push_back(change_of(program, name, before[mover.position],
                                                    after_move(program, mover, who.cause, after)));
        }
    }
    return all;
}

}  // namespace ccs
