#include "render/trace_text.hpp"

#include <fmt/core.h>
#include <algorithm>

#include "base/text.hpp"
#include "render/english.hpp"
#include "render/scenario.hpp"

namespace ccs {
namespace {

std::string program_state(const Component& component) {
    const std::vector<std::string> values = named_values(component.parameters);
    if (component.origin == Component::Origin::store) {
        return values.empty() ? "at rest" : "holding " + joined(values, ", ");
    }
    if (component.has_fault || component.process == "0") {
        return component.has_fault ? "at the fault" : "done";
    }
    return (component.is_finished ? "at its end"
                                  : "at line " + statement_text(component.statement)) +
           (component.is_inside ? ", inside" : "") +
           (component.holding.empty() ? "" : ", holding " + listed(component.holding, "and")) +
           (values.empty() ? "" : ", with " + joined(values, ", "));
}

/// Who takes it, on which line, and what comes of it.
std::string program_step_text(const TraceStep& step) {
    const Change* const actor = program_actor(step);
    std::vector<std::string> notes = program_notes(step);
    notes.erase(notes.begin(), notes.begin() + (step.is_silent() ? 0 : 1));
    const std::string what = actor == nullptr ? "at the start"
                                              : fmt::format("{}, line {}", in_words(actor->now.who),
                                                            statement_text(actor->statement));
    return notes.empty() ? what : fmt::format("{}; {}", what, joined(notes, ", "));
}

std::string movers_text(const TraceStep& step) {
    const Cause& cause = step.cause;
    if (step.participants.empty()) {
        return step.is_tick ? "time passes" : in_words(cause);
    }
    if (!step.is_silent() && step.participants.size() > 1) {
        std::vector<std::string> names;
        std::ranges::transform(step.participants, std::back_inserter(names),
                               [](const Participant& who) { return in_words(who); });
        return listed(names, "and") + " together";
    }
    const std::string first = in_words(step.participants[0]);
    if (cause.kind == Cause::Kind::none) {
        return step.is_silent() ? first + " takes a silent step of its own" : first;
    }
    if (cause.kind == Cause::Kind::hidden) {
        return fmt::format("{} does {}, which is hidden", first, cause.action);
    }
    if (step.participants.size() == 1) {
        return fmt::format("two parts of {} meet on {}", first,
                           cause.value.empty() ? cause.channel : cause.action);
    }
    const std::string second = in_words(step.participants[1]);
    return cause.value.empty() ? fmt::format("{} and {} meet on {}", first, second, cause.channel)
                               : fmt::format("{} sends {} to {}", first, cause.action, second);
}

}  // namespace

std::string in_words(const Participant& who) {
    return who.number == 0 ? who.name : fmt::format("{} (no. {})", who.name, who.number);
}

std::string in_words(const Cause& cause) {
    switch (cause.kind) {
        case Cause::Kind::hidden: return "hidden " + cause.action;
        case Cause::Kind::handshake:
            return fmt::format("handshake on {}{}", cause.channel,
                               cause.value.empty() ? "" : ", value " + cause.value);
        case Cause::Kind::none: break;
    }
    return "";
}

std::vector<std::string> named_values(const std::vector<Component::Parameter>& all) {
    std::vector<std::string> texts;
    texts.reserve(all.size());
    for (const auto& [name, value] : all) {
        texts.push_back(fmt::format("{} = {}", name, value));
    }
    return texts;
}

std::string state_text(const Component& component) {
    if (component.is_of_program()) {
        return program_state(component);
    }
    std::vector<std::string> parts;
    parts.reserve(component.parameters.size());
    for (const auto& [name, value] : component.parameters) {
        parts.push_back(fmt::format("{}={}", name, value));
    }
    switch (component.origin) {
        case Component::Origin::user:
            return parts.empty() ? component.process
                                 : fmt::format("{}({})", component.definition, joined(parts, ", "));
        case Component::Origin::channel:
            return component.parameters.at(0).value == "[]"
                       ? "empty"
                       : "holding " + component.parameters[0].value;
        case Component::Origin::thread:
        case Component::Origin::store:
        case Component::Origin::library: break;
    }
    const std::string offers =
        component.offers.empty() ? "at rest" : "ready for " + listed(component.offers, "or");
    return parts.empty() ? offers : fmt::format("{}, with {}", offers, joined(parts, ", "));
}

std::vector<std::string> changes_text(const Change& change, std::string_view arrow) {
    std::vector<std::string> parts;
    for (const Component& child : change.forks) {
        if (child.who != change.now.who) {
            parts.push_back(in_words(child.who));
        }
    }
    if (!change.forks.empty()) {
        parts = {"starts " + listed(parts, "and")};
    }
    if (change.now.process == "0") {
        return {"ends"};
    }
    if (const std::string& name = change.now.who.name; change.is_elsewhere) {
        parts.push_back(
            (name.substr(0, name.find('(')) == change.now.definition ? "back in " : "now ") +
            change.now.definition);
    }
    for (const auto& [parameter, before, after] : change.arguments) {
        parts.push_back(before.empty()
                            ? fmt::format("{} = {}", parameter, after)
                            : fmt::format("{}: {} {} {}", parameter, before, arrow, after));
    }
    return parts;
}

std::string mishap_of(const TraceStep& step) {
    for (const Change& change : step.changes) {
        const std::optional<Change::Carriage>& carriage = change.carriage;
        const bool is_loss = carriage && carriage->kind == Change::Carriage::Kind::loses;
        if (is_loss || (carriage && carriage->is_repeat)) {
            return fmt::format("{} {} {}", in_words(change.now.who),
                               !is_loss              ? "repeats"
                               : carriage->is_repeat ? "loses its copy of"
                                                     : "loses",
                               carriage->message);
        }
    }
    return "";
}

std::string detail_of(const TraceStep& step) {
    if (std::ranges::any_of(step.changes,
                            [](const Change& change) { return change.now.is_of_program(); })) {
        return program_step_text(step);
    }
    const std::string mishap = mishap_of(step);
    if (mishap.empty()) {
        return movers_text(step);
    }
    return step.participants.size() < 2
               ? mishap
               : fmt::format("{} to {}", mishap, in_words(step.participants[1]));
}

std::vector<Step> in_words(const Trace& trace) {
    std::vector<Step> steps;
    steps.reserve(trace.size());
    for (const TraceStep& step : trace) {
        steps.push_back({step.action, detail_of(step), step.state});
    }
    return steps;
}

std::string format_trace(const std::vector<Step>& steps, std::string_view indent,
                         std::size_t first_number) {
    constexpr std::size_t widest_column = 24;
    std::size_t width = 0;
    for (const Step& step : steps) {
        width = std::max(width, std::min(step.action.size(), widest_column));
    }
    std::string text;
    for (std::size_t at = 0; at < steps.size(); ++at) {
        if (at == shown_at_each_end && steps.size() > 3 * shown_at_each_end) {
            text += fmt::format("{}     ... {} ...\n", indent,
                                counted(steps.size() - 2 * shown_at_each_end, "step"));
            at = steps.size() - shown_at_each_end;
        }
        const Step& step = steps[at];
        text += fmt::format("{}{:>3}. {:<{}}{}{}\n", indent, at + first_number, step.action,
                            step.detail.empty() ? 0 : width, step.detail.empty() ? "" : "   ",
                            step.detail);
    }
    return text;
}

std::string way_to_fault(const std::vector<Step>& trace) {
    if (trace.empty()) {
        return "\nnote: this happens in the initial state";
    }
    std::string note = "\nnote: this happens after the trace\n" + format_trace(trace, "  ");
    note.pop_back();
    return note;
}

}  // namespace ccs
