#pragma once

#include <vector>

#include "diagnostics/message.hpp"
#include "logic/checker.hpp"

namespace ccs {

/// Why a part of a formula is false in a state, as a clause such as "it cannot do b"; or nothing if
/// it is just `ff`. `way` ends with that part, and is extended through the conjunctions in it.
[[nodiscard]] Message why_false(Checker& checker, std::vector<FormulaGraph::Node>& way,
                                State state);

}  // namespace ccs
