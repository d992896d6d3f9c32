#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "analysis/expectation.hpp"
#include "workspace/editor/suggestions.hpp"

// What can follow in a program, and in a formula's condition on one. A program that is being typed
// does not parse, so these go by its last words.

namespace ccs {

/// The words and signs of a text, without its comments.
[[nodiscard]] std::vector<std::string_view> tokens_of(std::string_view text);

/// What the start of a program has declared, and what can come next in it.
[[nodiscard]] std::vector<Suggestion> names_in_program(std::string_view start);
[[nodiscard]] Expectation expectation_in_program(std::string_view start);

/// The names of the model's programs that can come next. Nothing unless the statement ends within
/// the braces of a formula.
[[nodiscard]] std::optional<std::vector<Suggestion>> names_in_condition(const Analysis& analysis,
                                                                        std::string_view statement);

}  // namespace ccs
