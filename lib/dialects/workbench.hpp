#pragma once

#include "dialects/script.hpp"

// Scripts of the Edinburgh Concurrency Workbench.

namespace ccs {

[[nodiscard]] Syntax parse_workbench(Document& document, const Span& text, bool is_query = false);

/// Runs through the script: a name means what it is bound to when a command is reached, and
/// `input` reads another file in place.
[[nodiscard]] Script read_workbench(Document& document, const Span& text);

/// For a text that is not a native model: whether it has something that only the Workbench has.
[[nodiscard]] bool has_workbench_signs(const Span& text);
/// For a text that reads as a native model: whether it is meant for the Workbench all the same,
/// where parameters are actions and a name may be bound again.
[[nodiscard]] bool is_meant_for_workbench(Document& document, const Syntax& model,
                                          bool has_its_ending);

/// A query in the Workbench's spelling.
[[nodiscard]] Syntax workbench_query(Document& document, const Span& text);

}  // namespace ccs
