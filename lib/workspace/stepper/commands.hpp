#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "workspace/stepper/request.hpp"

// The stepper's commands as they are typed.

namespace ccs {

[[nodiscard]] std::vector<std::string> command_names();
/// Whether a move on a channel of this name is meant rather than the command.
[[nodiscard]] bool yields_to_action(std::string_view word);

/// Throws `InputError` if the command is given what it cannot take. While a proof is being written,
/// `P = Q` is a step of it, and no definition.
[[nodiscard]] Request read_command(const std::string& line, bool is_proving);
/// The same for a line that is typed during a game.
[[nodiscard]] Request read_play(const std::string& line);

/// The first word of a text, and the rest without its blanks.
[[nodiscard]] std::pair<std::string, std::string> split_word(std::string_view text);
[[nodiscard]] std::optional<std::size_t> as_count(std::string_view text);

}  // namespace ccs
