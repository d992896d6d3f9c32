#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace ccs {

enum class Style : std::uint8_t { good, bad, doubtful, warning, faint, highlight };

/// Gives a piece of text its look, as with a terminal's colour codes.
using Painter = std::string (*)(std::string_view text, Style style);
[[nodiscard]] std::string unpainted(std::string_view text, Style style);

/// The columns that text is made to fit, unless a terminal has another number.
inline constexpr std::size_t usual_width = 100;

/// The text broken at blanks into lines of at most `width` columns, where it can be. Lines after
/// the first are indented. A terminal's colour codes take no room.
[[nodiscard]] std::string wrapped(std::string_view text, std::size_t width, std::size_t indent);
[[nodiscard]] std::vector<std::string> wrapped_lines(std::string_view text, std::size_t width);

}  // namespace ccs
