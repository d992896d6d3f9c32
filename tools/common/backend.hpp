#pragma once

#include <optional>

#include "analysis/program.hpp"
#include "common/command_line.hpp"
#include "engines/extent.hpp"

namespace ccs::tools {

class Tool;

/// What `ccs-cluster` changes in `ccs-check` and `ccs-lts`, as it runs them.
class Backend {
public:
    virtual ~Backend() = default;

    /// Gives the tool another name, and takes away what cannot be done.
    virtual void adapt(Manual& manual) const = 0;
    /// Is called when the options have been read, before the limits take effect.
    virtual void start(Tool& tool, const Limits& limits, bool has_max_states) = 0;

    /// Counts the system or its quotient, and writes it as an .aut file if there is an output.
    /// Nothing, if that must be done on one machine.
    virtual std::optional<Extent> stream(Program& program, Process process,
                                         std::optional<Relation> relation, Output* output,
                                         bool is_for_cadp) = 0;
};

}  // namespace ccs::tools
