#pragma once

#include "engines/engine.hpp"

namespace ccs {

/// Makes an engine that builds a reduced system answer the job's question, if it has one. The
/// formula is checked each time the system has grown by a factor, and when it is whole.
[[nodiscard]] std::unique_ptr<Engine> judged(std::unique_ptr<Engine> builder, const Job& job);

}  // namespace ccs
