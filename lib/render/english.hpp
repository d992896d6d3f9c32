#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "diagnostics/diagnostic.hpp"

namespace ccs {

/// 1,572,864
[[nodiscard]] std::string grouped(std::uint64_t number);
/// "1 state", "2 states", "3 classes"
[[nodiscard]] std::string counted(std::uint64_t number, std::string_view noun);
/// "500 MB"
[[nodiscard]] std::string byte_size(std::uint64_t bytes);
/// "a, b or c"
[[nodiscard]] std::string listed(const std::vector<std::string>& parts, std::string_view last_word);

/// The words for a kind of message, as a format of fmt. A field may say how to put its argument:
///
///     {:count state}    "1 state", "2 states"          {:grouped}, {:bytes}    a number so
///     {:list and}       "a, b and c"                   {:join , then }         with this between
///     {:no|yes}         the alternative that a number or a truth value selects
///     {:capital}        to start a sentence, unless it is the user's own text
struct Wording {
    Say kind;
    std::string_view format;
};
[[nodiscard]] std::string in_words(const Message& message);
/// "file:line:column"
[[nodiscard]] std::string in_words(const Position& position);

}  // namespace ccs
