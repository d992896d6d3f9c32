#include "evidence/program_components.hpp"

#include <fmt/core.h>
#include <algorithm>

#include "base/text.hpp"
#include "semantics/ends.hpp"
#include "terms/print.hpp"

namespace ccs {

Component component_of(Program& program, const programs::Sighting& seen, Participant who,
                       Process term) {
    constexpr std::size_t longest = 200;
    const programs::Part& part = *seen.part;
    const bool is_thread = part.kind == programs::Part::Kind::thread;
    Component component{.who = std::move(who),
                        .process = print_short(program.terms, term, longest),
                        .origin = is_thread ? Component::Origin::thread : Component::Origin::store};
    for (const programs::Sighting::Cell& cell : seen.cells) {
        const std::string name =
            programs::subscripted(program.terms, cell.datum->shown, cell.index);
        // A procedure's variable hides its caller's.
        std::erase_if(component.parameters,
                      [&](const Component::Parameter& each) { return each.name == name; });
        if (part.kind != programs::Part::Kind::starter) {
            component.parameters.push_back({name, print_short(program.terms, cell.value, longest)});
        }
    }
    if (is_thread) {
        const Position position = part.statement.position();
        component.statement = {position.line, position.column,
                               shortened(program.document.plain_text(part.statement), longest)};
        std::ranges::transform(seen.registers, std::back_inserter(component.holding),
                               [&](Term value) { return print_short(program.terms, value); });
        component.is_at_end = seen.labels.contains(programs::end_label);
        component.is_finished = part.is_finished;
        component.is_inside = part.is_inside;
    }
    return component;
}

void tell_change(Program& program, const Component& before, const programs::Part& part,
                 Action action, Term value, Change& change) {
    const Terms& terms = program.terms;
    for (const auto& [name, text] : change.now.parameters) {
        const auto old = std::ranges::find(before.parameters, name, &Component::Parameter::name);
        if (old == before.parameters.end() || old->value != text) {
            change.arguments.push_back(
                {name, old == before.parameters.end() ? "" : old->value, text});
        }
    }
    change.statement = before.statement;
    const Term channel = action == Terms::silent ? no_term : terms.part(action, 0);
    const auto deed = channel == no_term ? part.deeds.end() : part.deeds.find(terms.name(channel));
    if (deed != part.deeds.end() && deed->second.what != Say::nothing) {
        const Term index = terms.parts(channel).empty() ? no_term : terms.part(channel, 0);
        change.deed =
            say(deed->second.what, programs::subscripted(terms, deed->second.subject, index),
                value == no_term ? "" : print_short(terms, value));
    }
}

std::optional<std::string> program_state_text(Program& program, Process state) {
    if (program.parts.empty() || !program.terms.is_closed(state)) {
        return std::nullopt;
    }
    std::vector<Process> parts;
    try {
        parts = sequential_parts(program.terms, program.unfolder.settle(state));
    } catch (const InputError&) {
        return std::nullopt;
    }
    std::vector<std::string> texts;
    for (const Process each : parts) {
        const std::optional<programs::Sighting> seen = program.parts.sight(each);
        if (!seen) {
            return std::nullopt;
        }
        const Component component =
            component_of(program, *seen, {seen->title(program.terms)}, each);
        if (component.origin == Component::Origin::thread) {
            texts.push_back(fmt::format(
                "{}:{}", component.who.name,
                component.is_finished ? "end" : std::to_string(component.statement.line)));
            texts.back().append(seen->part->ordinal, '\'');
            texts.back() +=
                component.holding.empty() ? "" : "[" + joined(component.holding, ",") + "]";
        }
        for (const auto& [name, value] : component.parameters) {
            texts.push_back(fmt::format("{}={}", name, value));
        }
    }
    return texts.empty() ? std::nullopt : std::optional(joined(texts, ", "));
}

}  // namespace ccs
