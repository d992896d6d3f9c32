#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "evidence/trace.hpp"
#include "lts/annotation.hpp"
#include "step/choices.hpp"

namespace ccs {

/// A step that has been taken.
struct Taken {
    Action action;
    Process target;
    Cause cause;
    /// Those of the target's components, once they have been asked for.
    std::optional<std::vector<Participant>> names = {};
};
using Route = std::vector<Taken>;

/// A path through the states of a process, by the plain rules, and all that was seen on the way.
/// It builds nothing ahead, so it suits infinite processes.
class Walk {
public:
    Walk(Program& program, Process start);

    [[nodiscard]] Program& program() const { return program_; }
    [[nodiscard]] Process start() const { return start_; }
    [[nodiscard]] Process current() const { return route_.empty() ? start_ : route_.back().target; }
    [[nodiscard]] const Route& route() const { return route_; }
    /// The route as text, which outlives the program.
    [[nodiscard]] Trace steps() const;

    /// Takes all of the steps, or if that is interrupted, none.
    void take(const Route& steps);
    void back(std::size_t steps) { route_.resize(route_.size() - std::min(steps, route_.size())); }

    /// The names of the present state's components. Each keeps the one that it started with.
    const std::vector<Participant>& names();

    /// After how many steps of the route the walk was first in the state that it is in now.
    [[nodiscard]] std::optional<std::size_t> first_visit() const;
    /// Whether it has been here on a route that was taken back.
    [[nodiscard]] bool was_here_before() const { return visits_.at(identity(current())) > 1; }

    /// The states that were visited, with all their moves, and the states these lead to.
    struct Picture {
        Lts lts;
        Annotation annotation;
    };
    [[nodiscard]] Picture picture() const;

private:
    [[nodiscard]] Process identity(Process process) const;

    Program& program_;
    Process start_;
    Route route_;
    std::optional<std::vector<Participant>> first_names_;
    std::unordered_map<Term, std::size_t> visits_;
    /// The first form in which each state was met, in order.
    std::vector<Process> visited_;
    /// The values that were given to open inputs, by state.
    std::multimap<Term, Move> inputs_;
};

/// The sequential components of a settled state, each under the best name that it has.
[[nodiscard]] std::vector<Process> leaves_of(Program& program, Process state);
/// The state that a process is, or the process itself if it has a fault.
[[nodiscard]] Process state_of(Program& program, Process process);

}  // namespace ccs
