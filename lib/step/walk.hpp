#pragma once

#include <map>
#include <optional>
#include <vector>

#include "evidence/cast.hpp"
#include "evidence/trace.hpp"
#include "lts/annotation.hpp"
#include "step/choices.hpp"

namespace ccs {

/// A step that has been taken.
struct Taken {
    Action action;
    Process target;
    Cause cause;
    /// The components after it and what it did to them, once they have been asked for.
    std::optional<Cast> cast = {};
    TraceStep told = {};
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

    /// The present state's components.
    const Cast& cast();
    /// The route, in the order in which it was taken.
    [[nodiscard]] Story story();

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
    std::optional<Cast> first_cast_;
    std::unordered_map<Term, std::size_t> visits_;
    /// The first form in which each state was met, in order.
    std::vector<Process> visited_;
    /// The values that were given to open inputs, by state.
    std::multimap<Term, Move> inputs_;
};

/// The sequential components of a settled state, each under the best name that it has.
[[nodiscard]] std::vector<Process> leaves_of(Program& program, Process state);

/// Whether a process that has no move is at a proper end.
[[nodiscard]] bool is_proper_end(Program& program, Process process);
/// The state that a process is, or the process itself if it has a fault.
[[nodiscard]] Process state_of(Program& program, Process process);

}  // namespace ccs
