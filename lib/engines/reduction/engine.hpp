#pragma once

#include "engines/engine.hpp"

namespace ccs {

/// Enumerates a population, in which alike components are only counted. Where the task allows, it
/// also passes over confluent steps. Null if the task allows no reduction.
[[nodiscard]] std::unique_ptr<Engine> reduction_engine(const Job& job);

}  // namespace ccs
