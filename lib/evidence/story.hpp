#pragma once

#include <span>

#include "analysis/program.hpp"
#include "evidence/trace.hpp"

namespace ccs {

/// The story of a run that a `Narrator` has told.
///
/// The steps before the first of the `stops`, and those between any two, are grouped: each comes as
/// late as it can, just before the step that needs it. That keeps the order of each component's
/// steps and of the visible ones, the step before each stop, and the state there.
[[nodiscard]] Story story_of(Program& program, Process process, Trace steps,
                             std::span<const std::size_t> stops = {});

/// With the story of the trace, marked with the fault at its end.
[[nodiscard]] RunTimeFault fault_after(Program& program, Process process, const InputError& fault,
                                       const Trace& trace);

}  // namespace ccs
