#pragma once

#include <string>

#include "terms/print.hpp"

// The pieces of LaTeX documents that need only amsmath.

namespace ccs {

/// For math mode, within a paragraph if it has several lines.
[[nodiscard]] std::string latex(const Printed& printed);
/// For text mode.
[[nodiscard]] std::string latex_text(std::string_view text);

[[nodiscard]] std::string latex_document(const std::string& body);
/// Terms are set as paragraphs, so that long ones break into lines.
[[nodiscard]] std::string latex_item(const std::string& mark, const std::string& content);
/// A document of such items.
[[nodiscard]] std::string latex_list(const std::string& items);

}  // namespace ccs
