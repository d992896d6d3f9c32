#pragma once

#include <vector>

#include "step/walk.hpp"

// The moves of a large system, told by who moves, what passes and what changes.

namespace ccs {

/// Whether a composition is too long to be read as a sum of its moves, or has a program in it.
[[nodiscard]] bool is_wide(Program& program, Process process, const Choices& choices);

/// Those that are new or differ, and those that have finished.
[[nodiscard]] std::vector<Component> changed_components(const std::vector<Component>& before,
                                                        const std::vector<Component>& after);
/// The components of `after` that `before` does not have.
[[nodiscard]] Message new_components(Program& program, Process before, Process after);
/// One for each choice of the walk's present state.
[[nodiscard]] Trace interactions_of(Walk& walk, const Choices& choices);

}  // namespace ccs
