#pragma once

#include "dialects/translation.hpp"

// The expressions of pseuCo, in our language.

namespace ccs {

/// The functions that they need.
inline constexpr std::string_view pseuco_functions =
    "fun rem(a, b) = if a < 0 then -(-a % abs(b)) else a % abs(b);\n"
    "fun text(v) = v ^ \"\";\n";

/// The variable's own name, unless we could not read that.
[[nodiscard]] std::string pseuco_variable(std::string_view name);

/// Whether the text can make a string that is the same to `==` as some number.
[[nodiscard]] bool has_numeral_strings(const Syntax& text);

/// Writes it as an atom. With `compares_texts`, `1 == "1"`.
void write_pseuco_value(Translation& out, const Syntax& expression, bool compares_texts);

}  // namespace ccs
