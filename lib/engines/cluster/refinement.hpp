#pragma once

#include "ccs/relation.hpp"
#include "engines/cluster/graph.hpp"

namespace ccs::cluster {

/// The classes of a rank's states under a bisimilarity.
struct Classes {
    /// By state. A block is a global number of the crew's.
    Array<Word> blocks;
    /// Whether a state's silent steps within its class leave a loop on that.
    std::vector<bool> keeps_loop;
    /// How many blocks have their home at this rank.
    std::size_t homed = 0;
};

/// Splits blocks by signatures until none is left to split, after Blom and Orzan. The relation is
/// `strong`, `branching` or `div_branching`.
[[nodiscard]] Classes refine(Graph& graph, Relation relation, Crew& crew);

}  // namespace ccs::cluster
