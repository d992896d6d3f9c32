#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace ccs {

enum class Style : std::uint8_t { good, bad, doubtful, warning, faint, highlight };

/// Gives a piece of text its look, as with a terminal's colour codes.
using Painter = std::string (*)(std::string_view text, Style style);
[[nodiscard]] std::string unpainted(std::string_view text, Style style);

/// The text broken at blanks into lines of at most `width` columns, where it can be. Lines after
/// the first are indented. A terminal's colour codes take no room.
[[nodiscard]] std::string wrapped(std::string_view text, std::size_t width, std::size_t indent);

}  // namespace ccs
