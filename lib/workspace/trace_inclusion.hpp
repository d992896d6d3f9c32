#pragma once

#include <optional>

#include "evidence/state_space.hpp"

namespace ccs {

/// Whether every weak trace of a process is one of a specification's. It is asked as a safety
/// formula, which the engines that build no system can decide.
struct TraceInclusion {
    Extent size;
    /// If not: a run of the process whose trace is none of the specification's, as a chain.
    std::optional<Lts> run = {};
};
/// Nothing if the formula would be too large, or if it fails and comparing the systems will show
/// that.
[[nodiscard]] std::optional<TraceInclusion> ask_trace_inclusion(Program& program, Process process,
                                                                const Lts& specification,
                                                                const std::string& engine = {});

}  // namespace ccs
