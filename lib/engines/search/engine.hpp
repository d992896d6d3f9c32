#pragma once

#include "engines/engine.hpp"

namespace ccs {

/// Looks for a run that breaks a safety formula by long random walks, which find faults too far
/// from the start for a search by breadth. It can never show that a formula holds. Null for other
/// tasks.
[[nodiscard]] std::unique_ptr<Engine> search_engine(const Job& job);

}  // namespace ccs
