#pragma once

#include "engines/engine.hpp"

namespace ccs {

/// Decides a safety formula while it enumerates, and keeps no transitions. Asked for a run, it
/// keeps each state's parent, and has the run unless the formula needs a longer way to some state
/// than that.
[[nodiscard]] std::unique_ptr<Engine> watching_engine(const Job& job);

}  // namespace ccs
