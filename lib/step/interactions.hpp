#pragma once

#include <string>
#include <vector>

#include "step/walk.hpp"

// The moves of a large system, told by who moves, what passes and what changes.

namespace ccs {

struct Component {
    Participant who;
    /// What it is now, and `0` once it has finished.
    std::string process;
};

/// What a move does to a component.
struct Change {
    struct Argument {
        std::string parameter;
        std::string before;
        std::string after;
    };

    Participant who;
    std::string process;
    /// If it stays a call of one definition: the arguments that differ.
    std::optional<std::vector<Argument>> arguments = {};
};

struct Interaction {
    /// The action, what passes, and who moves.
    TraceStep step;
    std::vector<Change> changes;
};

/// Whether a composition is too long to be read as a sum of its moves.
[[nodiscard]] bool is_wide(Program& program, Process process, const Choices& choices);

[[nodiscard]] std::vector<Component> components_of(Walk& walk);
/// Those that are new or differ, and those that have finished.
[[nodiscard]] std::vector<Component> changed_components(const std::vector<Component>& before,
                                                        const std::vector<Component>& after);
/// The components of `after` that `before` does not have.
[[nodiscard]] Message new_components(Program& program, Process before, Process after);
/// One for each choice of the walk's present state.
[[nodiscard]] std::vector<Interaction> interactions_of(Walk& walk, const Choices& choices);

}  // namespace ccs
