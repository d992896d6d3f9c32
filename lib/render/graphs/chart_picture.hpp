#pragma once

#include <string>

#include "evidence/trace.hpp"
#include "host/budget.hpp"
#include "host/output.hpp"

namespace ccs {

/// The format that the ending of a chart's file names. Throws `InputError` if it names none.
[[nodiscard]] std::string chart_format(const std::string& path);

/// Draws a story as a sequence chart or a program's scenario, with the title above it.
void draw_chart(const Story& story, const std::string& title, const std::string& format,
                Output& output, Budget& budget);

}  // namespace ccs
