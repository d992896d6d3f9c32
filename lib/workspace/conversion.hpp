#pragma once

#include "workspace/workspace.hpp"

namespace ccs {

struct Conversion {
    std::string text;
    /// The mistakes for which something was left out.
    Diagnostics warnings;
};

/// The model in our language: its processes and sets as they stand at its end, and its claims as
/// asserts. What cannot be said so is named in a comment.
[[nodiscard]] Conversion converted(Workspace& workspace);

}  // namespace ccs
