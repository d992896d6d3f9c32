#pragma once

#include "workspace/workspace.hpp"

namespace ccs {

/// The model in our language: its processes and sets as they stand at its end, and its claims as
/// asserts. What cannot be said so is named in a comment.
[[nodiscard]] std::string converted(Workspace& workspace);

}  // namespace ccs
