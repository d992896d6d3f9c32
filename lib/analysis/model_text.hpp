#pragma once

#include <string>

#include "analysis/program.hpp"

namespace ccs {

/// A model with just the definitions that a closed process needs, in which each program is its
/// encoding. The process is called there what it is here, or `Main` if it is no call.
[[nodiscard]] std::string model_text(Program& program, Process process);

}  // namespace ccs
