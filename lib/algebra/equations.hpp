#pragma once

#include <string>
#include <vector>

#include "analysis/program.hpp"
#include "terms/print.hpp"

namespace ccs {

/// The expansion of a finite-state process carried to its end: an equation for each state.
struct ClosedSystem {
    struct Line {
        Printed name;
        /// The process that the name stands for.
        std::string meaning;
        /// A sum of prefixes, each followed by a name.
        Printed expansion;
    };

    /// Whether its labels can be read only in CAAL's dialect.
    bool has_caal_letters = false;
    /// The symbols that it needs declared, and a free name for their type.
    std::vector<std::string> symbols;
    std::string symbols_type;
    /// The first is the process itself.
    std::vector<Line> lines;
};

[[nodiscard]] ClosedSystem closed_system(Program& program, Process process);

}  // namespace ccs
