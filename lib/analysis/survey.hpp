#pragma once

#include "analysis/program.hpp"

namespace ccs {

/// Throws `InputError` for the first prop that is not monotone or is defined by itself.
void check_props(Program& program);

// A model is loaded by code that stops at its first mistake. These then go over it again, in a
// program of their own, and give `known` and all that they find, in the order of the text.

[[nodiscard]] Diagnostics mistakes_in(Document& document, const Section& model,
                                      const Overrides& overrides, Diagnostics known = {},
                                      NameIndex* index = nullptr);
/// For a query on a sound model.
[[nodiscard]] Diagnostics mistakes_in(Document& document, const Section& model,
                                      const Overrides& overrides, const Syntax& query);

}  // namespace ccs
