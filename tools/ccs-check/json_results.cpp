#include "json_results.hpp"

#include <nlohmann/json.hpp>

#include "common/results.hpp"

namespace ccs::tools {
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

Json as_json(const Result& result) {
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
    add("process", result.process);
    add("refusals", result.refusals);
    add("explanation", result.explanation);
    add("warnings", result.warnings);
    for (const Size& size : result.sizes) {
        object["sizes"].push_back({{"states", size.states},
                                   {"transitions", size.transitions},
                                   {"reduced", size.reduced},
                                   {"partial", size.partial}});
    }
    return object;
}

}  // namespace

std::string json_results(const std::vector<Result>& results, const std::string* error,
                         const std::vector<std::string>* finest) {
    Json document = {{"results", Json::array()}};
    for (const Result& result : results) {
        document["results"].push_back(as_json(result));
    }
    if (error != nullptr) {
        document["error"] = *error;
    }
    if (finest != nullptr) {
        document["finest"] = *finest;
    }
    return document.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

}  // namespace ccs::tools
