#pragma once

#include <optional>

#include "kernel/proof.hpp"

namespace ccs {

/// A proof for processes with finitely many states, after Milner's proof of completeness; or
/// nothing if they are not related. It has these sections:
///
/// 1. Each state gets a name, and an equation by expansion.
/// 2. Silent loops are taken out, which leaves the equations guarded.
/// 3. Equations that only pass on to another are put in where they are used.
/// 4. The processes of a `MinimalSystem` solve those that are left, and the solution is unique.
///
/// Its names are not yet defined in the program. Throws `LimitError` if it needs more than
/// `longest` of them.
[[nodiscard]] std::optional<Proof> prove_by_unique_solution(Program& program,
                                                            const Theorem& theorem,
                                                            bool is_symbolic,
                                                            std::uint64_t longest);

/// Whether two closed processes are related. Throws `LimitError` as that does.
[[nodiscard]] bool are_related(Program& program, const Theorem& theorem, std::uint64_t longest);

}  // namespace ccs
