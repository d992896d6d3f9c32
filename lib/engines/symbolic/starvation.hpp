#pragma once

#include "engines/symbolic/paths.hpp"
#include "engines/task.hpp"

namespace ccs {

/// Looks for a fair maximal run on which a trigger has no later response, after Emerson and Lei. No
/// component may fork, since fairness is owed to the levels.
class SymbolicStarvation {
public:
    SymbolicStarvation(Sets& sets, const Question::Response& claim, Set reachable);

    [[nodiscard]] bool is_possible() const { return stuck_ != nothing || fair_ != nothing; }
    /// Such a run, if it is possible.
    Run run();

private:
    [[nodiscard]] Filter unanswering(std::uint32_t mover = none) const;
    Set idle(std::uint32_t level, Set states);
    Set served(std::uint32_t level, Set states);
    Set narrowed(Set states);

    Sets& sets_;
    const Question::Response& claim_;
    /// Of the states that wait for a response: those without a move, and those from which a fair
    /// run without a response can stay among these for ever.
    Set stuck_ = nothing;
    Set fair_ = nothing;
};

}  // namespace ccs
