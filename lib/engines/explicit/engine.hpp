#pragma once

#include "engines/engine.hpp"

namespace ccs {

/// Enumerates the network's own states, which serves every task.
[[nodiscard]] std::unique_ptr<Engine> explicit_engine(const Job& job);

}  // namespace ccs
