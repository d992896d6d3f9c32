#pragma once

#include "render/page/terms_json.hpp"
#include "workspace/spectrum.hpp"

namespace ccs::page {

/// The text that Graphviz draws a story's chart from, or null if it is too long for one.
[[nodiscard]] Json chart_json(const Story& story, Budget& budget);
/// Tells which processes a query is about. `document` is for reading it.
void add_subjects(const std::string& text, Document& document, Json& told);
/// Unless its names still mean what they did, nothing in it leads to another view.
[[nodiscard]] Json answer_json(const Answer& answer, Document& document, bool is_current = true);
[[nodiscard]] Json spectrum_json(const Spectrum& spectrum, Document& document);

}  // namespace ccs::page
