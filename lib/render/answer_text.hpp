#pragma once

#include <string>

#include "evidence/answer.hpp"
#include "render/style.hpp"
#include "workspace/coverage.hpp"
#include "workspace/outcomes.hpp"
#include "workspace/spectrum.hpp"

namespace ccs {

[[nodiscard]] std::string_view word_for(Verdict verdict);

/// The answer in words, as the installed interface and `--json` give it.
[[nodiscard]] Result in_words(const Answer& answer);

/// The verdict and the sizes on a line, and under it the evidence: always for a query that fails,
/// and for a negated one that holds if `with_evidence`.
[[nodiscard]] std::string answer_text(const Answer& answer, bool with_evidence,
                                      Painter paint = unpainted, std::size_t width = usual_width);
/// Its warnings and its errors, or nothing.
[[nodiscard]] std::string problems_text(const Answer& answer, Painter paint = unpainted,
                                        std::size_t width = usual_width);

// The parts of that, for whoever sets them otherwise.

/// "3 states, 2 transitions; 2 states, 1 transition"
[[nodiscard]] std::string sizes_text(const std::vector<Extent>& sizes);
/// The paragraphs around the run of an answer that has one.
struct RunTelling {
    std::vector<std::string> before = {};
    bool shows_run = false;
    std::vector<std::string> after = {};
};
[[nodiscard]] RunTelling telling_of(const Answer& answer);
/// The traces of an answer that has no run.
[[nodiscard]] std::string traces_text(const Answer& answer);

[[nodiscard]] std::string coverage_text(const Coverage& coverage);
[[nodiscard]] std::string outcomes_text(const Outcomes& outcomes);

/// "3 queries: 2 hold, 1 fails"
[[nodiscard]] std::string summary_text(const std::vector<Verdict>& verdicts);

[[nodiscard]] std::string spectrum_table(const Spectrum& spectrum, const std::string& left,
                                         const std::string& right, Painter paint = unpainted);

}  // namespace ccs
