#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

// Small pieces of English for messages.

namespace ccs {

/// 1,572,864
[[nodiscard]] std::string grouped(std::uint64_t number);
/// "1 state", "2 states", "3 classes"
[[nodiscard]] std::string counted(std::uint64_t number, std::string_view noun);
/// "500 MB"
[[nodiscard]] std::string byte_size(std::uint64_t bytes);
[[nodiscard]] std::string joined(const std::vector<std::string>& parts, std::string_view separator);
/// "a, b or c"
[[nodiscard]] std::string listed(const std::vector<std::string>& parts, std::string_view last_word);
/// The text, cut to about `width` bytes with "..." where it is longer.
[[nodiscard]] std::string shortened(std::string_view text, std::size_t width);
[[nodiscard]] std::string_view trimmed(std::string_view text);
/// The text in double quotes, with a backslash before each quote and backslash in it.
[[nodiscard]] std::string in_quotes(std::string_view text);
/// The reverse of `in_quotes`.
[[nodiscard]] std::string unquoted(std::string_view text);
/// "did you mean 'Sender'?" for the nearest candidate, or nothing when none is near.
[[nodiscard]] std::string suggestion(std::string_view name,
                                     const std::vector<std::string>& candidates);

/// Whether the byte continues a UTF-8 character.
constexpr bool is_continuation(char byte) {
    return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U;
}

}  // namespace ccs
