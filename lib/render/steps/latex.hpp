#pragma once

#include <string>

#include "terms/print.hpp"

// The pieces of LaTeX documents that need only amsmath.

namespace ccs {

/// For math mode. Line feeds and the blanks after them stay as they are.
[[nodiscard]] std::string latex(const Printed& printed);
/// For text mode.
[[nodiscard]] std::string latex_text(std::string_view text);

[[nodiscard]] std::string latex_document(const std::string& body, std::string_view preamble = "");

}  // namespace ccs
