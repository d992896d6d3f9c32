#pragma once

#include "common/tool.hpp"

namespace ccs::tools {

/// All of `ccs-check`. It gives the exit status.
int run_check(int argc, const char* const* argv, Backend* backend = nullptr);

}  // namespace ccs::tools
