#pragma once

#include <string>

#include "terms/term.hpp"

namespace ccs {

/// What a highlighted process is printed between.
inline constexpr char highlight_on = '\x01';
inline constexpr char highlight_off = '\x02';

/// A process, an action or an expression, with the fewest parentheses that let it parse back.
[[nodiscard]] std::string print(const Terms& terms, Term term);

/// As `print`, but cut to about `width` characters, for a message.
[[nodiscard]] std::string print_short(const Terms& terms, Term term, std::size_t width = 60);

}  // namespace ccs
