#pragma once

#include "engines/symbolic/paths.hpp"
#include "engines/task.hpp"

namespace ccs {

/// Looks for a fair maximal run that stays among some states and has no response, after Emerson and
/// Lei. No component may fork, since fairness is owed to the levels.
class SymbolicStarvation {
public:
    /// For the runs after a trigger.
    SymbolicStarvation(Sets& sets, const Question::Response& claim, Set reachable);
    /// For those that stay among the `waiting`, or come to one of them that is `broken`.
    SymbolicStarvation(Sets& sets, Fairness fairness, Set waiting, Set broken);

    [[nodiscard]] bool is_possible() const { return stuck_ != nothing || fair_ != nothing; }
    /// Such a run from the initial state and through a trigger, if it is possible.
    Run run();

    /// The states that such a run is sure to end in, or to go round from.
    Set ends() { return sets_.unite(stuck_, fair_); }
    /// Continues a trail from one of these, and gives the start of its loop, if it has one.
    std::size_t complete(Trail& trail);

private:
    [[nodiscard]] Filter unanswering(std::uint32_t mover = none) const;
    Set idle(std::uint32_t level, Set states);
    Set served(std::uint32_t level, Set states);
    Set narrowed(Set states);
    void find_fair(Set waiting);

    Sets& sets_;
    Question::Response claim_;
    /// Of the states that wait for a response: those without a move, and those from which a fair
    /// run without a response can stay among these for ever.
    Set stuck_ = nothing;
    Set fair_ = nothing;
};

}  // namespace ccs
