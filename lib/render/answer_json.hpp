#pragma once

#include <nlohmann/json_fwd.hpp>
#include <optional>
#include <string>
#include <vector>

#include "evidence/answer.hpp"
#include "evidence/witness.hpp"
#include "workspace/coverage.hpp"
#include "workspace/outcomes.hpp"

namespace ccs {

/// All that a run of `ccs-check` has found.
struct Findings {
    std::vector<Answer> answers = {};
    /// Those about the input as a whole. Each answer has its own.
    Diagnostics diagnostics = {};
    /// Why the run could not go on.
    std::optional<Answer> failure = {};
    /// The finest relations of a spectrum.
    std::optional<std::vector<std::string>> finest = {};
    std::optional<Outcomes> outcomes = {};
    std::optional<Coverage> coverage = {};
};
[[nodiscard]] std::string as_json(const Findings& findings);

/// As the tools write JSON.
[[nodiscard]] std::string dumped(const nlohmann::ordered_json& document);

/// The text as a JSON string, with its quotes.
[[nodiscard]] std::string json_string(std::string_view text);

void write_witnesses(const std::vector<Witness>& witnesses, Output& output);

}  // namespace ccs
