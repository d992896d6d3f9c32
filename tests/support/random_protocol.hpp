#pragma once

#include "support/random.hpp"

namespace ccs::test {

/// A seeded network of the kinds of component that reductions feed on: queues, variables, counters,
/// alike processes, forks, silent cycles and now and then a fault. They share few channels, so that
/// a reduction's side conditions hold about as often as they fail. Its process is `Sys`, and it
/// shows `a`, `b` and perhaps `d`.
[[nodiscard]] std::string random_protocol(Random& random);

/// A formula over those actions, often of a shape that an engine treats specially.
[[nodiscard]] std::string random_property(Random& random);

}  // namespace ccs::test
