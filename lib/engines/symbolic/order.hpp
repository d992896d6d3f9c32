#pragma once

#include <vector>

#include "network/term_network.hpp"

namespace ccs {

/// The components from the top level of a diagram down. A diagram is small only if those that talk
/// to each other are close, so the order comes from the wires and not from the text.
[[nodiscard]] std::vector<std::uint32_t> order_of_levels(TermNetwork& network);

}  // namespace ccs
