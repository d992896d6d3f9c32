#pragma once

#include "engines/extent.hpp"
#include "engines/symbolic/images.hpp"

namespace ccs {

/// About how many states a set has.
[[nodiscard]] double estimate_states(const Forest& forest, Set set, Budget& budget);

/// The exact numbers of states and of distinct transitions, given all the reachable states.
[[nodiscard]] Extent count_exactly(Forest& forest, Events& events, Images& images, Set reachable,
                                   Budget& budget);

}  // namespace ccs
