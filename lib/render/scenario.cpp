#include "render/scenario.hpp"

#include <fmt/core.h>
#include <algorithm>
#include <set>

#include "render/english.hpp"
#include "render/trace_text.hpp"

namespace ccs {

const Change* program_actor(const TraceStep& step) {
    const auto found = std::ranges::find(step.changes, Component::Origin::thread,
                                         [](const Change& change) { return change.now.origin; });
    return found == step.changes.end() ? nullptr : &*found;
}

std::string statement_text(const Statement& statement) {
    return fmt::format("{}: {}", statement.line, statement.text);
}

std::vector<std::string> program_notes(const TraceStep& step) {
    const Change* const actor = program_actor(step);
    std::vector<std::string> notes(step.is_silent() ? 0 : 1, step.action);
    if (step.cause.kind == Cause::Kind::hidden) {
        notes.push_back(step.cause.action);
    }
    const bool stores = std::ranges::any_of(step.changes, [](const Change& change) {
        return change.now.origin == Component::Origin::store && !change.arguments.empty();
    });
    for (const Change& change : step.changes) {
        if (!change.deed.empty() && (change.deed.kind != Say::deed_writes_same || !stores)) {
            notes.push_back(in_words(change.deed));
        }
        std::ranges::transform(change.woken, std::back_inserter(notes),
                               [](const Participant& who) { return "wakes " + in_words(who); });
    }
    for (const Change& change : step.changes) {
        const bool is_partner =
            actor != nullptr && &change != actor && change.now.origin != Component::Origin::store;
        if (is_partner && actor->deed.empty()) {
            notes.push_back(fmt::format(
                "{} with {}", step.cause.value.empty() ? step.cause.channel : step.cause.action,
                in_words(change.now.who)));
        }
        for (const auto& [name, before, after] :
             change.now.is_of_program() ? change.arguments : std::vector<Change::Argument>()) {
            notes.push_back(fmt::format(
                "{}{} = {}", is_partner ? in_words(change.now.who) + "." : "", name, after));
        }
    }
    return notes;
}

std::vector<std::string> shared_values(const std::vector<Component>& components) {
    std::vector<std::string> values;
    for (const Component& each : components) {
        if (each.origin == Component::Origin::store) {
            std::ranges::move(named_values(each.parameters), std::back_inserter(values));
        }
    }
    return values;
}

bool is_listed(const Component& component) {
    return component.origin != Component::Origin::store &&
           (component.origin != Component::Origin::thread || component.process != "0");
}

Scenario scenario_of(const Story& story) {
    Scenario scenario;
    const auto column_of = [&](const Participant& who) {
        const auto found = std::ranges::find(scenario.columns, in_words(who));
        const auto column = static_cast<std::size_t>(found - scenario.columns.begin());
        scenario.columns.resize(std::max(scenario.columns.size(), column + 1), in_words(who));
        return column;
    };
    std::set<Participant> moving;
    for (const TraceStep& step : story.steps) {
        std::ranges::for_each(step.changes,
                              [&](const Change& change) { moving.insert(change.now.who); });
    }
    for (const Component& each : story.first) {
        if (each.origin == Component::Origin::thread && moving.contains(each.who)) {
            column_of(each.who);
        }
    }
    for (const TraceStep& step : story.steps) {
        Scenario::Row& row = scenario.rows.emplace_back();
        if (const Change* const actor = program_actor(step)) {
            row = {column_of(actor->now.who), statement_text(actor->statement),
                   program_notes(step)};
        } else if (step.is_tick) {
            row.notes = {detail_of(step)};
        } else if (step.changes.empty() || step.changes[0].now.is_of_program()) {
            row.notes = program_notes(step);
        } else {
            row = {column_of(step.changes[0].now.who), step.action,
                   std::vector(step.is_silent() ? 1 : 0, detail_of(step))};
        }
    }
    return scenario;
}

}  // namespace ccs
