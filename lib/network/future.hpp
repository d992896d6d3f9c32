#pragma once

#include <vector>

#include "network/term_network.hpp"

namespace ccs {

/// All the wires that a component may ever use, with everything that it forks. It is worked out
/// from the text and not from explored states, so it covers partners that have not been met yet.
struct Future {
    /// As in an `Offer`. Sorted.
    std::vector<std::uint32_t> ends;
    /// Where an index is not known: what `TermNetwork::family_of` gives for all its ends. Sorted.
    std::vector<std::uint32_t> families;
    /// Not even the name of some channel is known.
    bool is_anything = false;
};

[[nodiscard]] Future future_of(TermNetwork& network, std::size_t component, Process process);

}  // namespace ccs
