#pragma once

#include <nlohmann/json.hpp>
#include <string>

#include "workspace/editor/analysis.hpp"
#include "workspace/editor/suggestions.hpp"

// Our data in the terms of the Language Server Protocol.

namespace ccs::lsp {

using Json = nlohmann::json;

/// On one line. What is not UTF-8 is replaced.
[[nodiscard]] std::string compact(const Json& message);

/// The path of a `file:` URI. Any other URI stands for itself.
[[nodiscard]] std::string path_of(const std::string& uri);
[[nodiscard]] std::string uri_of(const std::string& path);

/// The protocol counts lines and columns from 0, and columns in units of UTF-16.
[[nodiscard]] Position position_from(const Json& position, const Source& source);
[[nodiscard]] Json range_json(const Span& span);

/// One about another file stands at the start of the text, and says where it is.
[[nodiscard]] Json diagnostic_json(const Diagnostic& diagnostic, const Analysis& analysis);
[[nodiscard]] Json symbol_json(const Declaration& declaration);
[[nodiscard]] Json completion_json(const Suggestion& suggestion);

/// The text before the word that a position is in or after.
[[nodiscard]] std::string text_before_word(const Source& source, const Position& position);

}  // namespace ccs::lsp
