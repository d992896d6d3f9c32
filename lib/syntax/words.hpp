#pragma once

#include <algorithm>
#include <array>
#include <string_view>

// What those who write text in our language must know of its grammar.

namespace ccs {

/// No rule of any dialect takes it, so it can stand for the cursor.
inline constexpr char no_letter = '\x7f';

/// These are letters of a name only in CAAL's dialect.
inline constexpr std::string_view caal_letters = "?!`%";
[[nodiscard]] constexpr bool has_caal_letter(std::string_view text) {
    return text.find_first_of(caal_letters) != std::string_view::npos;
}

/// Whether a variable of this name might be read as something else.
[[nodiscard]] constexpr bool is_keyword_among_values(std::string_view name) {
    constexpr auto keywords = std::to_array<std::string_view>(
        {"and", "case", "chan", "else", "exists", "false", "for", "forall", "if", "in", "let",
         "not", "of", "or", "tau", "then", "true", "when"});
    return std::ranges::count(keywords, name) != 0;
}

}  // namespace ccs
