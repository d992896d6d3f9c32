#pragma once

#include "syntax/tree.hpp"

namespace ccs {

/// Warnings about the parts of a query, and of the definitions that it needs, that version 7.0 of
/// the Workbench reads otherwise than we do. In each of them ours is what the text seems to say:
///
/// - it gives `&` and `|` one level, and groups them to the right;
/// - it replaces a parameter only where that is a whole modality;
/// - it looks a name up where a prop is used, so a fixpoint there can capture it;
/// - it replaces a parameter under a fixpoint of the same name, and never `T` or `F`;
/// - it lets a restriction block `tau`, if that is passed for a restricted parameter.
[[nodiscard]] Diagnostics workbench_differences(std::span<const Syntax> statements,
                                                const Syntax& query);

}  // namespace ccs
