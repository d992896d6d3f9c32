#pragma once

#include "engines/engine.hpp"

namespace ccs {

/// Works on whole sets of states, as decision diagrams. It counts, and decides formulas and
/// `leadsto`. Null if the task wants a system.
[[nodiscard]] std::unique_ptr<Engine> symbolic_engine(const Job& job);

/// The same on a system with more behaviour and fewer states (see `WaitsMerged`). It can only show
/// that something never happens, and is null for other tasks.
[[nodiscard]] std::unique_ptr<Engine> abstraction_engine(const Job& job);

}  // namespace ccs
