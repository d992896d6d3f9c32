#pragma once

#include "terms/term.hpp"

namespace ccs {

/// What a program has beyond plain CCS, by the texts that have been resolved so far.
struct Calculus {
    /// It has a delay, or says that it is timed.
    bool has_delays = false;
    /// A formula speaks of time.
    bool asks_for_time = false;
    /// Some process has the label of the tick as an action, as one from a timed .aut file does.
    bool has_own_ticks = false;
    /// The action that all sides of `|` take together, if one is declared, and whether it is used.
    Action termination = no_action;
    bool terminates = false;
    bool has_divergent = false;

    /// Whether each state without a silent step has a tick.
    [[nodiscard]] bool is_timed() const { return has_delays || (asks_for_time && !has_own_ticks); }
    [[nodiscard]] bool has_ticks() const { return is_timed() || has_own_ticks; }
    /// Whether one or two components take each step, whatever the others could do. Every reduction
    /// and every engine but enumeration rests on this.
    [[nodiscard]] bool has_local_steps() const { return !is_timed() && !terminates; }

    bool operator==(const Calculus&) const = default;
};

}  // namespace ccs
