#pragma once

#include "common/tool.hpp"

namespace ccs::tools {

/// All of `ccs-lts`. It gives the exit status.
int run_export(int argc, const char* const* argv, Backend* backend = nullptr);

}  // namespace ccs::tools
