#include "evidence/stored_runs.hpp"

#include <map>
#include "base/encoding.hpp"
#include "dialects/json_text.hpp"
#include "host/input.hpp"

namespace ccs {
namespace {

Trace stored_run(const nlohmann::json& result, const std::string& key) {
    const auto states = result.value(key + "_states", std::vector<std::string>());
    Trace steps;
    for (const std::string& action : result.value(key, std::vector<std::string>())) {
        steps.push_back({action, steps.size() < states.size() ? states[steps.size()] : ""});
    }
    return steps;
}

/// As much of it as it takes to follow it.
std::optional<Story> stored_story(const nlohmann::json& result) {
    if (!result.contains("run")) {
        return std::nullopt;
    }
    Story story{result.at("run").at("process")};
    for (const nlohmann::json& step : result.at("run").at("steps")) {
        story.steps.push_back(
            {step.at("action"),
             "",
             {.channel = step.value("channel", ""), .value = step.value("value", "")}});
        for (const nlohmann::json& each : step.at("components")) {
            Component component{{each.at("name"), each.value("number", std::size_t{0})},
                                each.value("process", "")};
            for (const auto& [name, value] :
                 each.value("parameters", std::map<std::string, std::string>())) {
                component.parameters.push_back({name, value});
            }
            component.statement = {each.value("line", std::size_t{0}),
                                   each.value("column", std::size_t{0})};
            story.steps.back().changes.push_back({std::move(component)});
        }
    }
    return story;
}

}  // namespace

Answer read_runs(const std::string& path, std::optional<std::size_t> number, Budget& budget) {
    Input input(budget.host(), path);
    try {
        const auto document = parse_json(decoded(input.read_all(budget)));
        for (std::size_t at = 0; const auto& each : document.at("results")) {
            ++at;
            if (number.value_or(at) == at &&
                (each.contains("trace") || each.contains("example") ||
                 (each.contains("run") && !each.at("run").at("steps").empty()))) {
                return {.process = each.value("process", ""),
                        .trace = stored_run(each, "trace"),
                        .loop = stored_run(each, "loop"),
                        .continuation = stored_run(each, "continuation"),
                        .example = stored_run(each, "example"),
                        .run = stored_story(each)};
            }
        }
    } catch (const nlohmann::json::exception&) {
        throw InputError(say(Say::not_results, path));
    }
    throw InputError(number ? say(Say::no_trace_in_result, path, *number)
                            : say(Say::no_stored_trace, path));
}

}  // namespace ccs
