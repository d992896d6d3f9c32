#pragma once

#include <string>
#include <vector>

#include "semantics/program.hpp"

namespace ccs {

/// Warnings about restricted channels that nobody can meet on: those that the restricted process
/// only sends on or only receives on, and those that look like a slip for one that it uses.
/// It covers the restrictions that were resolved since the last call.
[[nodiscard]] std::vector<std::string> lint_restrictions(Program& program);

}  // namespace ccs
