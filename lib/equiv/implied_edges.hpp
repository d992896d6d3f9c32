#pragma once

#include "lts/lts.hpp"

namespace ccs {

/// The system without each edge whose weak move it can also make by a longer way. The weak moves
/// stay the same. It must have no silent cycle, and then the result is the one with fewest edges.
[[nodiscard]] Lts without_implied_edges(const Lts& lts, Budget& budget);

}  // namespace ccs
