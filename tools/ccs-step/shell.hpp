#pragma once

#include <string>

#include "common/tool.hpp"
#include "prover/prover.hpp"

namespace ccs::tools {

/// Passes typed lines to the library's stepper until the user leaves. Any of `path`, `process`
/// and `replay`, a trace to follow first, may be empty.
void run_shell(Tool& tool, const std::string& path, const std::string& process, std::uint64_t seed,
               const std::string& replay, const ProofStyle& style);

}  // namespace ccs::tools
