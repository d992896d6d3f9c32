#pragma once

#include <optional>

#include "algebra/expander.hpp"

namespace ccs {

/// Whether the process may go round a definition or a `rec`.
[[nodiscard]] bool has_recursion(const Program& program, Process process);

/// Joins two derivations by the laws for sums and prefixes into one from the first term of `left`
/// to that of `right`, or gives nothing. What is neither a sum nor a prefix is left alone. If there
/// is nothing else in their last terms, it succeeds whenever the relation holds.
///
/// From the leaves up, a summand is removed when another can do the same with silent steps added
/// (laws 3, 5 and 7), and `a.tau.P` becomes `a.P` (law 6). What is left is the same for congruent
/// processes, up to the order of summands; this is the proof of completeness, run forwards.
[[nodiscard]] std::optional<Derivation> joined_by_laws(Program& program, Derivation left,
                                                       Derivation right, Relation relation);

}  // namespace ccs
