#pragma once

#include <map>
#include <optional>

#include "support/random_program.hpp"

namespace ccs::test {

/// All that a program can do, found by running its tree as docs/programs.md says.
struct Interpretation {
    /// If so, the rest is incomplete.
    bool has_fault = false;
    bool has_deadlock = false;
    /// As an .aut text.
    std::string system = {};
    /// For each state, its shared variables as formulas write them, and the `j` of each process
    /// that is at its label.
    std::vector<std::map<std::string, int>> views = {};
};

/// Nothing if it has more states than that.
std::optional<Interpretation> interpret(const RandomProgram& program, std::size_t most_states);

}  // namespace ccs::test
