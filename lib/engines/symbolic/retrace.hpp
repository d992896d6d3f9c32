#pragma once

#include "engines/symbolic/paths.hpp"

namespace ccs {

/// Finds a trail from the initial state to a state at a place, given all that the quest reaches at
/// each place. It goes backward, state by state, and first to where the local states were found
/// earliest. Since every state in the sets has a way back, that is seldom a detour, and costs far
/// less than a search on sets. Nothing if it takes too long after all.
[[nodiscard]] std::optional<Trail> retrace(Sets& sets, const std::vector<Quest::Arrow>& arrows,
                                           const std::vector<Set>& reached, std::size_t place,
                                           Sets::Point state);

}  // namespace ccs
