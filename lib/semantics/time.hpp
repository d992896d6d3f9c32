#pragma once

#include "semantics/unfolder.hpp"

namespace ccs {

/// What a closed process is one tick later, if time may pass. Each delay that stands before any
/// action is one less, and no choice is made. A part without such a delay stays as it is.
[[nodiscard]] Process after_tick(Unfolder& unfolder, Process process);

}  // namespace ccs
