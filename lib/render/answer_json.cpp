#include "render/answer_json.hpp"

#include <fmt/core.h>
#include <nlohmann/json.hpp>
#include <set>

#include "equiv/relations.hpp"
#include "render/answer_text.hpp"

#include "render/english.hpp"
#include "render/report.hpp"
#include "render/story_json.hpp"

namespace ccs {
namespace {

using Json = nlohmann::ordered_json;

void add_steps(Json& object, const std::string& key, const std::vector<Step>& steps) {
    Json actions = Json::array();
    Json details = Json::array();
    Json states = Json::array();
    for (const Step& step : steps) {
        states.push_back(step.state);
        actions.push_back(step.action);
        details.push_back(step.detail);
    }
    object[key] = std::move(actions);
    object[key + "_details"] = std::move(details);
    object[key + "_states"] = std::move(states);
}

Json result_json(const Answer& answer) {
    const Result result = in_words(answer);
    Json object = {{"query", result.query}, {"verdict", word_for(result.verdict)}};
    const auto add = [&](const char* key, const auto& value) {
        if (!value.empty()) {
            object[key] = value;
        }
    };
    add("message", result.message);
    add("formula", result.formula);
    if (result.has_trace) {
        add_steps(object, "trace", result.trace);
    }
    for (const auto& [key, steps] :
         {std::pair("loop", &result.loop), std::pair("continuation", &result.continuation),
          std::pair("example", &result.example)}) {
        if (!steps->empty()) {
            add_steps(object, key, *steps);
        }
    }
    if (answer.run) {
        object["run"] = story_json(*answer.run);
    }
    add("process", result.process);
    add("refusals", result.refusals);
    add("explanation", result.explanation);
    add("warnings", result.warnings);
    for (const Extent& size : answer.sizes) {
        object["sizes"].push_back({{"states", size.states},
                                   {"transitions", size.transitions},
                                   {"reduced", size.reduced},
                                   {"partial", size.partial}});
        if (!size.many_states.empty() || !size.many_transitions.empty()) {
            object["sizes"].back()["exact_states"] = size.states_text();
            object["sizes"].back()["exact_transitions"] = size.transitions_text();
        }
    }
    return object;
}

Json coverage_json(const Coverage& coverage) {
    Json object;
    for (const auto& [key, items] :
         {std::pair("definitions", &coverage.definitions),
          std::pair("branches", &coverage.branches), std::pair("channels", &coverage.channels)}) {
        Json& all = object[key] = Json::array();
        for (const auto& [text, position] : *items) {
            all.push_back(position.file.empty() ? Json{{"text", text}}
                                                : Json{{"text", text},
                                                       {"file", position.file},
                                                       {"line", position.line},
                                                       {"column", position.column}});
        }
    }
    object["complete"] = coverage.gaps.empty();
    return object;
}

Json diagnostic_json(const Diagnostic& diagnostic) {
    const auto known = [](std::size_t number) { return number == 0 ? Json() : Json(number); };
    const Position& position = diagnostic.position;
    Json object = {{"severity", word_for(diagnostic.severity)},
                   {"file", position.file.empty() ? Json() : Json(position.file)},
                   {"line", known(position.line)},
                   {"column", known(position.column)},
                   {"message", in_words(diagnostic.message)}};
    if (!diagnostic.hint.empty()) {
        object["hint"] = in_words(diagnostic.hint);
    }
    return object;
}

}  // namespace

std::string dumped(const Json& document) {
    return document.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

std::string as_json(const Findings& findings) {
    Json document = {{"results", Json::array()}, {"diagnostics", Json::array()}};
    std::set<std::string> seen;
    const auto list = [&](const Diagnostics& diagnostics) {
        for (const Diagnostic& each : diagnostics) {
            if (seen.insert(report(each)).second) {
                document["diagnostics"].push_back(diagnostic_json(each));
            }
        }
    };
    list(findings.diagnostics);
    for (const Answer& answer : findings.answers) {
        document["results"].push_back(result_json(answer));
        list(answer.warnings);
        list(answer.errors);
    }
    if (findings.failure) {
        document["error"] = in_words(*findings.failure).message;
        list(findings.failure->errors);
    }
    if (const std::optional<Outcomes>& outcomes = findings.outcomes) {
        Json& finals = document["outcomes"]["finals"] = Json::array();
        for (const std::vector<Component::Parameter>& values : outcomes->finals) {
            Json& object = finals.emplace_back(Json::object());
            std::ranges::for_each(
                values, [&](const Component::Parameter& each) { object[each.name] = each.value; });
        }
        document["outcomes"]["may_deadlock"] = outcomes->may_deadlock;
        document["outcomes"]["may_loop"] = outcomes->may_loop;
    }
    if (findings.coverage) {
        document["coverage"] = coverage_json(*findings.coverage);
    }
    if (findings.finest) {
        document["finest"] = *findings.finest;
    }
    return dumped(document);
}

std::string json_string(std::string_view text) {
    return Json(text).dump(-1, ' ', false, Json::error_handler_t::replace);
}

// Written piece by piece, since a document in memory would be many times the relation.
void write_witnesses(const std::vector<Witness>& witnesses, Output& output) {
    output.write(
        fmt::format("{{\n  \"format\": \"ccs-witness\",\n  \"version\": {},\n  \"witnesses\": [",
                    witness_version));
    for (const Witness& witness : witnesses) {
        output.write(
            fmt::format("{}\n    {{\n      \"relation\": \"{}\",\n      \"left\": {},\n      "
                        "\"right\": {},\n      \"classes\": [",
                        &witness == witnesses.data() ? "" : ",", name_of(witness.relation),
                        json_string(witness.left), json_string(witness.right)));
        for (const std::vector<std::string>& members : witness.classes) {
            output.write(&members == witness.classes.data() ? "\n        [" : ",\n        [");
            for (const std::string& member : members) {
                output.write((&member == members.data() ? "" : ",\n         ") +
                             json_string(member));
            }
            output.write("]");
        }
        output.write("\n      ]\n    }");
    }
    output.write("\n  ]\n}\n");
}

}  // namespace ccs
