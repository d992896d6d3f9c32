#pragma once

#include <span>
#include <vector>

#include "analysis/program.hpp"
#include "evidence/trace.hpp"

namespace ccs {

/// For each sequential component of the state that a process is, the term that the user wrote for
/// it: the outermost call that is just that component, or the call of a standard definition that it
/// comes from. Throws `InputError` if the process has a fault.
[[nodiscard]] std::vector<Process> written_components(Program& program, Process process);

/// A name for each of the `written`, with as many arguments as tell it from its namesakes among
/// them and the `others`. None is `taken`.
[[nodiscard]] std::vector<Participant> names_for(Program& program, std::span<const Process> written,
                                                 std::span<const Process> others = {},
                                                 std::span<const Participant> taken = {});

}  // namespace ccs
