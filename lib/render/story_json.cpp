#include "render/story_json.hpp"

#include <algorithm>
#include "render/english.hpp"
#include "render/scenario.hpp"
#include "render/trace_text.hpp"

namespace ccs {

namespace {

using Object = nlohmann::ordered_json;

Object component_json(const Component& component) {
    Object object = {{"name", component.who.name}};
    if (component.who.number != 0) {
        object["number"] = component.who.number;
    }
    object["state"] = state_text(component);
    if (component.is_at_end) {
        object["at_end"] = true;
    }
    if (component.origin == Component::Origin::thread) {
        object["line"] = component.statement.line;
        object["column"] = component.statement.column;
        object["statement"] = component.statement.text;
    }
    if (!component.process.empty()) {
        object["process"] = component.process;
    }
    for (const auto& [name, value] : component.parameters) {
        object["parameters"][name] = value;
    }
    return object;
}

Object components_json(const std::vector<Component>& components) {
    Object all = Object::array();
    std::ranges::transform(components, std::back_inserter(all), component_json);
    return all;
}

Object change_json(const Change& change) {
    Object object = component_json(change.now);
    for (const auto& [parameter, before, after] : change.arguments) {
        object["changes"].push_back({{"parameter", parameter},
                                     {"from", before.empty() ? Object() : Object(before)},
                                     {"to", after}});
    }
    if (const std::optional<Change::Carriage>& carriage = change.carriage) {
        using Kind = Change::Carriage::Kind;
        const char* const event = carriage->kind == Kind::takes   ? "takes"
                                  : carriage->kind == Kind::loses ? "loses"
                                  : carriage->is_repeat           ? "repeats"
                                                                  : "delivers";
        object["message"] = {
            {"event", event},
            {"value", carriage->message},
            {"sent_in", carriage->taken_in ? Object(*carriage->taken_in + 1) : Object()}};
    }
    if (!change.forks.empty()) {
        object["forks"] = components_json(change.forks);
    }
    return object;
}

Object step_json(const TraceStep& step) {
    Object object = {{"action", step.action}};
    if (const Change* const actor = program_actor(step)) {
        object["by"] = in_words(actor->now.who);
        object["line"] = actor->statement.line;
        object["statement"] = actor->statement.text;
    }
    if (step.cause.kind != Cause::Kind::none) {
        object["channel"] = step.cause.channel;
    }
    if (step.cause.kind == Cause::Kind::hidden) {
        object["hidden"] = step.cause.action;
    }
    if (!step.cause.value.empty()) {
        object["value"] = step.cause.value;
    }
    std::ranges::transform(step.changes, std::back_inserter(object["components"] = Object::array()),
                           change_json);
    return object;
}

}  // namespace

nlohmann::ordered_json story_json(const Story& story) {
    Object object = {{"process", story.process},
                     {"first", components_json(story.first)},
                     {"steps", Object::array()}};
    std::ranges::transform(story.steps, std::back_inserter(object["steps"]), step_json);
    object["last"] = components_json(story.last);
    if (story.loop) {
        object["loop_from"] = *story.loop + 1;
    }
    if (!story.mark.text.empty()) {
        object["mark"] = {{"after", story.mark.after}, {"text", in_words(story.mark.text)}};
    }
    for (const Message& reason : story.reasons) {
        object["reasons"].push_back(in_words(reason));
    }
    return object;
}

}  // namespace ccs
