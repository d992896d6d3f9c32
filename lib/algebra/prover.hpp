#pragma once

#include <optional>

#include "algebra/laws.hpp"

namespace ccs {

/// The name of a definition or a `rec` that the process can go round, or nothing.
[[nodiscard]] std::optional<std::string> find_recursion(const Program& program, Process process);

/// An equational proof of `left == right`, or nothing if they are not congruent. Neither may have
/// recursion.
///
/// Each side is expanded to a tree of sums and prefixes. Then, from the leaves up, a summand is
/// removed when another can do the same with silent steps added (laws 3, 5 and 7), and `a.tau.P`
/// becomes `a.P` (law 6). What is left is the same for congruent processes, up to the order of
/// summands; this is the proof of completeness, run forwards.
[[nodiscard]] std::optional<Derivation> prove(Program& program, Process left, Process right);

}  // namespace ccs
