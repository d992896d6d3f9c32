#pragma once

#include <string>
#include <vector>

#include "step/choices.hpp"

namespace ccs {

/// The move that the user means, and the value that was typed after it.
struct NamedMove {
    std::size_t index;
    std::string value = {};
};

/// `text` is a number or an action, and perhaps a value. `command` is what was typed before it.
[[nodiscard]] NamedMove named_move(const Terms& terms, const std::vector<Action>& actions,
                                   const std::string& text, const std::string& command);
[[nodiscard]] NamedMove named_move(const Terms& terms, const Choices& choices,
                                   const std::string& text, const std::string& command);

/// The move of the process of a program that has this name, unless that also names an action.
/// Throws `InputError` if it has several.
[[nodiscard]] std::optional<std::size_t> move_of_process(const Trace& moves, std::string name);

}  // namespace ccs
