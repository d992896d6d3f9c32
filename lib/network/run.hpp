#pragma once

#include <optional>
#include <vector>

#include "lts/action_label.hpp"
#include "semantics/rules.hpp"

namespace ccs {

/// A step of a process itself, whatever reduced system it was found in.
struct RunStep {
    ActionLabel label;
    Process target;
    std::optional<Focus> movers;
};

struct Run {
    std::vector<RunStep> stem = {};
    /// It ends where the stem does, and is empty for a finite run.
    std::vector<RunStep> loop = {};
    bool is_shortest = false;
};

/// A fault of the model, and a run to the state that has it.
class ReachedFault : public InputError {
public:
    ReachedFault(const InputError& fault, Run run) : InputError(fault), run_(std::move(run)) {}
    [[nodiscard]] const Run& run() const { return run_; }

private:
    Run run_;
};

}  // namespace ccs
