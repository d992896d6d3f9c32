#pragma once

#include <string>
#include <vector>

#include "ccs/result.hpp"
#include "common/tool.hpp"

// Results as text for people.

namespace ccs::tools {

[[nodiscard]] std::string_view word_for(Verdict verdict);
/// The word in its colour, padded to the width of the longest.
[[nodiscard]] std::string styled_verdict(Verdict verdict);
/// The verdict and the sizes on a line, and under it the evidence: always for a query that fails,
/// and for a negated one that holds if `with_evidence`.
[[nodiscard]] std::string result_text(const Result& result, bool with_evidence);
/// Writes its warnings and its error to standard error.
void report_problems(const Result& result);

/// Counts verdicts.
class Tally {
public:
    void add(Verdict verdict) { ++counts_.at(static_cast<std::size_t>(verdict)); }
    [[nodiscard]] std::size_t total() const;
    [[nodiscard]] std::string summary() const;
    [[nodiscard]] Status status() const;

private:
    [[nodiscard]] std::size_t count(Verdict verdict) const {
        return counts_.at(static_cast<std::size_t>(verdict));
    }

    std::array<std::size_t, 4> counts_{};
};

}  // namespace ccs::tools
