#pragma once

#include "analysis/program.hpp"
#include "evidence/trace.hpp"

namespace ccs {

/// A part of a program as it is told of: by its statement and its variables, and not by its term.
[[nodiscard]] Component component_of(Program& program, const programs::Sighting& seen,
                                     Participant who, Process term);

/// Fills in what a step does to such a part, which was `before` and is now `change.now`.
void tell_change(Program& program, const Component& before, const programs::Part& part,
                 Action action, Term value, Change& change);

/// A state on one line, as "P:12, Q:7, x=1"; or nothing unless all of it is parts of programs.
[[nodiscard]] std::optional<std::string> program_state_text(Program& program, Process state);

}  // namespace ccs
