#include <fmt/core.h>

#include "render/answer_json.hpp"
#include "render/graphs/drawing.hpp"

namespace ccs {

// The file is written piece by piece, since a document in memory would be many times the LTS.
void write_json(const Lts& lts, const Annotation& annotation, Output& output, Budget& budget) {
    output.write(fmt::format(
        "{{\n  \"format\": \"ccs-lts\",\n  \"version\": 1,\n  \"initial\": {},\n  \"states\": [",
        std::uint32_t{lts.initial}));
    for (State state; state < lts.size(); ++state) {
        budget.spend();
        std::string line =
            fmt::format("{}\n    {{\"id\": {}", state == 0 ? "" : ",", std::uint32_t{state});
        if (annotation.term) {
            line += ", \"term\": " + json_string(annotation.term(state));
        }
        if (annotation.classes != nullptr) {
            line += ", \"class\": " + std::to_string(annotation.classes->class_of[state]);
        }
        output.write(line + "}");
    }
    output.write("\n  ],\n  \"transitions\": [");
    std::vector<std::string> labels;
    labels.reserve(lts.labels.size());
    for (const ActionLabel& label : lts.labels) {
        labels.push_back(json_string(label.text()));
    }
    const char* separator = "";
    for (State state; state < lts.size(); ++state) {
        for (const Edge& edge : lts.out(state)) {
            budget.spend();
            output.write(fmt::format("{}\n    {{\"source\": {}, \"label\": {}, \"target\": {}}}",
                                     std::exchange(separator, ","), std::uint32_t{state},
                                     labels[edge.label], std::uint32_t{edge.target}));
        }
    }
    output.write("\n  ]\n}\n");
}

}  // namespace ccs
