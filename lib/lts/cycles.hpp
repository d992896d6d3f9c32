#pragma once

#include <functional>
#include <vector>

#include "lts/lts.hpp"

namespace ccs {

/// Calls `visit` with the states of each strongly connected set that has an edge within it, in the
/// graph of the chosen states and the labels that are not barred.
///
/// This is Tarjan's algorithm with one number for each state. It takes 4 bytes a state and 12 for
/// each on its stack, a sixth of what Boost.Graph's does, which counts when the system barely fits
/// in memory.
void for_each_cycle_set(const Lts& lts, const std::vector<bool>& is_chosen,
                        const std::vector<std::uint8_t>& is_barred, Budget& budget,
                        const std::function<void(std::span<const State>)>& visit);

}  // namespace ccs
