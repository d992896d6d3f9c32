#pragma once

#include <string>
#include <vector>

#include "semantics/program.hpp"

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

    /// A declaration of the symbols in the labels, or nothing.
    std::string symbols;
    /// The first is the process itself.
    std::vector<Line> lines;

    /// A model that loads by itself, or beside the one that it came from.
    [[nodiscard]] std::string as_model() const;
};

[[nodiscard]] ClosedSystem closed_system(Program& program, Term process);

}  // namespace ccs
