#pragma once

#include "network/term_network.hpp"

namespace ccs {

/// The cause of a limit, together with what kept growing while the network was explored: its
/// components, or a parameter that has no domain. Just the cause if nothing did.
[[nodiscard]] Message with_runaway(const TermNetwork& network, const Message& cause);

}  // namespace ccs
