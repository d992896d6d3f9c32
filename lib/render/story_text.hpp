#pragma once

#include <string>
#include <string_view>

#include "evidence/trace.hpp"

namespace ccs {

/// The steps of a story: as a sequence chart if it has several components and that fits in `width`
/// columns, and otherwise as a list.
[[nodiscard]] std::string steps_text(const Story& story, std::string_view indent,
                                     std::size_t width);

/// A line for each: its name, and what it is now.
[[nodiscard]] std::string components_text(const std::vector<Component>& components,
                                          std::string_view indent, std::size_t width);

/// Its last state.
[[nodiscard]] std::string ending_text(const Story& story, std::string_view indent,
                                      std::size_t width);

}  // namespace ccs
