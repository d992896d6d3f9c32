#pragma once

#include "engines/symbolic/images.hpp"

namespace ccs {

/// Whether the steps of a filter may go on for ever within a set. False is certain.
///
/// A move that is made infinitely often lies on a cycle of such moves in its own component, and so
/// does its partner's. Crossing out the others looks only at local states, where wearing the set
/// down from its dead ends takes a round for each step of its longest path.
[[nodiscard]] bool may_recur(const Forest& forest, Events& events, const Images& images, Set set,
                             const Filter& filter, Budget& budget);

}  // namespace ccs
