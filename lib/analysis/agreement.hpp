#pragma once

#include "analysis/program.hpp"

namespace ccs {

/// Warnings, one for each restricted channel on which a sender and a receiver can never agree.
///
/// A value that nobody takes is no slip by itself: that is how a process waits for a variable to
/// change. So a warning needs a prefix whose messages are of another kind than those of all its
/// partners, or, if `counts_values`, a channel on which no two prefixes agree at all.
[[nodiscard]] Diagnostics disagreements(Program& program, const Program::Unlinted& unlinted,
                                        bool counts_values);

}  // namespace ccs
