#pragma once

#include <optional>
#include <vector>

#include "kernel/proof.hpp"

namespace ccs {

/// Small processes for the variables, under which the two sides are not related; or nothing if none
/// are found. The theorem has no other free variables.
///
/// The first try gives each variable an action of its own. That refutes every false law in which
/// the variables stand only under prefixes, sums and `rec`. Unless `only_first`, it goes on to
/// processes that can meet one another, or the actions of the law.
[[nodiscard]] std::optional<Bindings> refuting_instance(Program& program, const Theorem& theorem,
                                                        const std::vector<Name>& variables,
                                                        bool only_first);

}  // namespace ccs
