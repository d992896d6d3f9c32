#pragma once

#include "analysis/program.hpp"

namespace ccs::programs {

/// The body of a definition that is a program: its processes and its variables side by side, with
/// their channels restricted. The definitions that these need are added to the model.
///
/// A process has a definition for each step that it can be about to take, whose parameters are the
/// variables that may still matter there. Local work is the conditionals and the arguments between
/// two steps, and so leaves no state.
[[nodiscard]] Process compile(Program& program, const Definition& definition);

}  // namespace ccs::programs
