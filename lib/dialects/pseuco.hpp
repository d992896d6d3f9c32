#pragma once

#include "dialects/script.hpp"

// The CCS of pseuCo.com.

namespace ccs {

/// The goal is a model, a query or a process. In the tree, `1` is a `keyword`. A `prefixed` has
/// guards among its actions, as `conditional`s, and may end in an action, which can also stand
/// alone. Every variable is a `typed_pattern`, perhaps without its range, and a match is a
/// `matching`.
[[nodiscard]] Syntax parse_pseuco(Document& document, const Span& text, Goal goal);

/// The main term becomes `Main`.
[[nodiscard]] Script read_pseuco(Document& document, const Span& text);

/// Whether the text starts with a definition of pseuCo's, whatever follows.
[[nodiscard]] bool starts_as_pseuco(Document& document, const Span& text);
/// Whether a file that reads as pseuCo's has anything that other tools' terms lack, or else means
/// what it would to them.
[[nodiscard]] bool has_one_reading(const Syntax& file);

}  // namespace ccs
