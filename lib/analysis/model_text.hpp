#pragma once

#include <string>

#include "analysis/program.hpp"

namespace ccs {

/// A model with just the definitions that a closed process needs, in which each program is its
/// encoding. The process is called there what it is here, or `Main` if it is no call.
[[nodiscard]] std::string model_text(Program& program, Process process);
/// The same for all that some calls, and the processes and labels of some claims, need. It has
/// every set that is among `sets`.
[[nodiscard]] std::string model_text(Program& program, std::span<const Term> used,
                                     std::span<const Name> sets);

}  // namespace ccs
