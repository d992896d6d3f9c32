#pragma once

#include "engines/engine.hpp"

namespace ccs {

/// Minimises the parts of the network before it composes them. Null if the task allows no
/// reduction, if it wants a run, or if there is only one part.
[[nodiscard]] std::unique_ptr<Engine> compositional_engine(const Job& job);

}  // namespace ccs
