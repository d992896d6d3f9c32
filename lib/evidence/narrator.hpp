#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "analysis/program.hpp"
#include "evidence/cast.hpp"
#include "evidence/trace.hpp"
#include "network/run.hpp"
#include "semantics/participants.hpp"

namespace ccs {

/// One or two sequential components of a state, counted from the left. The second may be `none`.
using Positions = std::array<std::uint32_t, 2>;

/// Replays a run by the plain rules, and tells who makes each step. A component keeps the name
/// that it started with, however far it has moved.
class Narrator {
public:
    Narrator(Program& program, Process process);

    /// Takes a step with this label to this process, by movers in each stretch of the focus if one
    /// is given. Throws `std::logic_error` if there is none, since then the fast path is wrong.
    TraceStep follow(const std::string& label, Process target,
                     const std::optional<Focus>& movers = std::nullopt);
    Trace follow(std::span<const RunStep> run);
    /// Finds a run with just these labels, and follows it.
    Trace follow(const std::vector<std::string>& labels);

private:
    /// `no_process` for a process with a fault, which the last state of a trace may be.
    Process settled(Process process);

    Program& program_;
    Process state_;
    Cast cast_;
    /// For the states of the steps. Along a long chain their texts would add up to its square.
    std::size_t room_ = std::size_t{4} << 20U;
};

}  // namespace ccs
