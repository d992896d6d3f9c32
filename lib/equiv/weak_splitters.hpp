#pragma once

#include "equiv/signatures.hpp"
#include "lts/partition.hpp"

namespace ccs {

// Weak bisimilarity where silent paths are long. A weak signature then lists a good part of the
// system, and each round works it out anew. Searching backward from one block at a time costs the
// same for a block as a signature does for a state, and is done only when the block has changed.
// That is Kanellakis and Smolka's algorithm on weak moves, in O(mn) for each label.

/// Whether this is likely to be quicker than refinement by signatures.
[[nodiscard]] bool prefers_splitters(const ObservedLts& observed,
                                     const Array<std::uint32_t>& colours, Budget& budget);

/// The same partition as `refine` gives under weak observation.
[[nodiscard]] Partition refine_by_splitters(const ObservedLts& observed,
                                            const Array<std::uint32_t>& colours, Budget& budget);

}  // namespace ccs
