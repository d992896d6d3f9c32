#pragma once

#include <vector>

#include "analysis/program.hpp"
#include "evidence/trace.hpp"
#include "semantics/participants.hpp"

namespace ccs {

/// The sequential components of a process as it runs. Each keeps the name that it was called by,
/// however far it has moved, and only one that forks gives way to new ones.
class Cast {
public:
    Cast(Program& program, Process process);

    [[nodiscard]] std::vector<Component> components() const;

    /// Takes a move of the present state, and tells of it. `action` has the value, if it is an
    /// input.
    TraceStep take(const Participants& takers, Action action);
    /// The same without taking it. An input may still have its pattern.
    [[nodiscard]] TraceStep preview(const Participants& who, Action action) const;

private:
    struct Member {
        Participant who;
        Process written;
        Process first;
        Process now;
        /// The last call that it was, and the last call of the definition that it started in. A
        /// change is told against these.
        Process call = no_process;
        Process home = no_process;
        /// For a channel: its first message has been delivered, and kept.
        bool has_delivered = false;
        /// For a part of a program, the last term in which it could be recognised.
        Process sighted = no_process;
    };

    /// The components of a process, or the process itself if it is open or has a fault.
    [[nodiscard]] std::vector<Member> members_of(Process process) const;
    /// What the mover becomes.
    std::vector<Member> successors(const Participants::Mover& mover, Term value,
                                   std::span<const Member> newcomers, Change& change) const;
    /// Makes `next` the same component as `old`, and says what has changed.
    void carry_on(const Member& old, Member& next, Change& change) const;
    /// The same for a part of a program.
    void carry_on_program(const Member& old, Member& next, Change& change, Action action,
                          Term value) const;
    [[nodiscard]] bool is_heir(const Member& old, const Member& next) const;
    /// For a tick, with those for its movers who are at a delay.
    [[nodiscard]] Participants with_waiters(Participants who) const;
    TraceStep tell(const Participants& who, Action action,
                   std::vector<std::vector<Member>>& after) const;
    [[nodiscard]] Component component_of(const Member& member) const;

    Program* program_;
    bool has_ends_;
    std::vector<Member> members_;
};

}  // namespace ccs
