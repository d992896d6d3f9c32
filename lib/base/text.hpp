#pragma once

#include <cstdint>
#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

#include "diagnostics/message.hpp"

namespace ccs {

[[nodiscard]] std::string joined(const std::vector<std::string>& parts, std::string_view separator);
/// The text, cut to about `width` bytes with "..." where it is longer.
[[nodiscard]] std::string shortened(std::string_view text, std::size_t width);
[[nodiscard]] std::string_view trimmed(std::string_view text);
[[nodiscard]] bool is_among(std::string_view word, std::initializer_list<std::string_view> words);
/// The text in double quotes, with a backslash before each quote and backslash in it.
[[nodiscard]] std::string in_quotes(std::string_view text);
/// The reverse of `in_quotes`.
[[nodiscard]] std::string unquoted(std::string_view text);
/// A hint that names the nearest candidate, or nothing when none is near.
[[nodiscard]] Message suggestion(std::string_view name, const std::vector<std::string>& candidates);

/// The characters of a text in UTF-8.
[[nodiscard]] std::size_t characters(std::string_view text);
/// With blanks for its control characters, which would move a caret or drive a terminal.
[[nodiscard]] std::string printable(std::string_view text);

/// Whether the byte continues a UTF-8 character.
constexpr bool is_continuation(char byte) {
    return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U;
}

}  // namespace ccs
