#pragma once

#include "lts/lts.hpp"

// Cheap numbers that are equal for equivalent states. They give refinement a head start and decide
// nothing: a collision only leaves two states for the exact rounds to part.

namespace ccs {

/// For strong bisimilarity. Each pass hashes a state's colour with the set of its labels and its
/// successors' colours. That reads the edges in order and shares out perfectly among threads.
/// Passes go on while they multiply the colours.
[[nodiscard]] Array<std::uint32_t> strong_colours(const Lts& lts, Budget& budget);

/// For weak bisimilarity: a digest of the labels that a state can do after silent steps. `order`
/// has each state after those that it reaches silently.
[[nodiscard]] Array<std::uint32_t> weak_colours(const Lts& lts, std::span<const State> order,
                                                Budget& budget);

/// Each state's colour packed with the state, sorted.
[[nodiscard]] Array<std::uint64_t> sorted_by_colour(const Array<std::uint32_t>& colours,
                                                    Budget& budget);

}  // namespace ccs
