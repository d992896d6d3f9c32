#pragma once

#include <optional>
#include <string>
#include <vector>

#include "algebra/laws.hpp"
#include "evidence/answer.hpp"
#include "evidence/witness.hpp"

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
};
[[nodiscard]] std::string as_json(const Findings& findings);

/// With the verdict on its equation, if it is a proof or there is none to be had.
[[nodiscard]] std::string as_json(const Terms& terms, const Derivation& derivation,
                                  const Answer* verdict = nullptr);

void write_witnesses(const std::vector<Witness>& witnesses, Output& output);

}  // namespace ccs
