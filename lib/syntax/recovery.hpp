#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace ccs {

[[nodiscard]] bool in_name(char byte);
/// The name or the one character that `text` starts with.
[[nodiscard]] std::string_view first_token(std::string_view text);
/// The name that `text` ends in, if any.
[[nodiscard]] std::string_view last_name(std::string_view text);

// Guesses about text that does not parse.

[[nodiscard]] bool starts_statement(std::string_view text);
[[nodiscard]] bool starts_program(std::string_view text);
/// Where the next statement starts, in a text whose first one fails at `failure`. At least 1.
[[nodiscard]] std::size_t next_statement(std::string_view text, std::size_t failure);

[[nodiscard]] bool may_be_import(std::string_view statement);
/// The names and symbols that a broken statement may have been meant to define.
[[nodiscard]] std::vector<std::string> names_meant_in(std::string_view statement);

}  // namespace ccs
