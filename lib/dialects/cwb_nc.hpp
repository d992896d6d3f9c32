#pragma once

#include "dialects/script.hpp"

// The .ccs files of the Concurrency Workbench of the New Century.

namespace ccs {

/// The goal is a model, a query or a process. In the tree, `P where ... end` is a `let` of the
/// process and a `block` of definitions for each `where`. An automaton is a `system` of its start
/// and an `arm` for each state: its number, then actions and `set`s of targets in turn.
[[nodiscard]] Syntax parse_cwb_nc(Document& document, const Span& text, Goal goal);

[[nodiscard]] Script read_cwb_nc(Document& document, const Span& text);

/// Whether some line starts as a `proc` does.
[[nodiscard]] bool has_cwb_nc_signs(const Span& text);

}  // namespace ccs
