#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "workspace/stepper/request.hpp"

// The stepper's commands as they are typed.

namespace ccs {

[[nodiscard]] std::vector<std::string> command_names();
/// The words that the command itself gives a meaning to.
[[nodiscard]] std::vector<std::string> keywords_of(std::string_view command);

/// Throws `InputError` if the command is given what it cannot take.
[[nodiscard]] Request read_command(const std::string& line);
/// The same for a line that is typed during a game.
[[nodiscard]] Request read_play(const std::string& line);

/// The first word of a text, and the rest without its blanks.
[[nodiscard]] std::pair<std::string, std::string> split_word(std::string_view text);
[[nodiscard]] std::optional<std::size_t> as_count(std::string_view text);

}  // namespace ccs
