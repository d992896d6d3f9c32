#pragma once

#include <string>
#include <vector>

#include "analysis/program.hpp"
#include "lts/lts.hpp"

namespace ccs {

/// The expansion of a finite-state process carried to its end: an equation for each state.
struct ClosedSystem {
    struct Line {
        std::string name;
        /// The process that the name stands for.
        std::string meaning;
        /// A sum of prefixes, each followed by a name.
        std::string expansion;
    };

    /// What it takes to read the labels: their dialect, and a declaration of their symbols.
    std::string preamble;
    /// The first is the process itself.
    std::vector<Line> lines;

    /// A model that loads by itself, or beside the one that it came from.
    [[nodiscard]] std::string as_model() const;
};

/// A state's moves as a sum of prefixes, where a state is named by `stem` and its number.
[[nodiscard]] std::string expansion_of(const Lts& lts, State state, const std::string& stem);

[[nodiscard]] ClosedSystem closed_system(Program& program, Term process);

}  // namespace ccs
