#pragma once

#include "render/page/terms_json.hpp"
#include "workspace/spectrum.hpp"

namespace ccs::page {

/// The text that Graphviz draws a story's chart from, or null if it is too long for one.
[[nodiscard]] Json chart_json(const Story& story, Budget& budget);
/// `document` is for reading the query, to tell which processes it is about.
[[nodiscard]] Json answer_json(const Answer& answer, Document& document);
[[nodiscard]] Json spectrum_json(const Spectrum& spectrum, Document& document);

}  // namespace ccs::page
