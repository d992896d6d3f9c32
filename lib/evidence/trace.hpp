#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "semantics/participants.hpp"

namespace ccs {

/// What a silent step is made of.
struct Cause {
    enum class Kind : std::uint8_t { none, hidden, handshake };

    Kind kind = Kind::none;
    /// The hidden action or the output, and its two parts. The value may be empty.
    std::string action = {};
    std::string channel = {};
    std::string value = {};
};
[[nodiscard]] Cause cause_of(const Terms& terms, const Participants& who);

/// A sequential component, by the name that it started with.
struct Participant {
    std::string name;
    /// Its number among its namesakes, from 1; or 0 if it has none.
    std::size_t number = 0;

    auto operator<=>(const Participant&) const = default;
};

/// A statement of a program, or the first line of one.
struct Statement {
    std::size_t line = 0;
    std::size_t column = 0;
    std::string text = {};

    bool operator==(const Statement&) const = default;
};

/// A sequential component, and what it is now.
struct Component {
    struct Parameter {
        std::string name;
        std::string value;

        bool operator==(const Parameter&) const = default;
    };
    /// The last two are a process of a program, and what holds its variables or a queue.
    enum class Origin : std::uint8_t { user, library, channel, thread, store };

    Participant who;
    /// Its term, and `0` once it has finished. Empty for one of the standard library, whose terms
    /// are not the user's.
    std::string process;
    /// If the term is a call: of what, and with which arguments. Of the library's, those that vary.
    std::string definition = {};
    std::vector<Parameter> parameters = {};
    Origin origin = Origin::user;
    /// For one of the library's that is no channel: the actions that it offers.
    std::vector<std::string> offers = {};
    /// It is at a marked end.
    bool is_at_end = false;
    /// For a program's process, whose parameters are its locals: where it is about to take a step.
    Statement statement = {};
    /// It has run to its end; it is in its critical section.
    bool is_finished = false;
    bool is_inside = false;
    /// What it has read or is about to write, if it is in the middle of that statement.
    std::vector<std::string> holding = {};
    /// For a part of a program: it has come to a fault, and is told of as it was before.
    bool has_fault = false;

    [[nodiscard]] bool is_of_program() const {
        return origin == Origin::thread || origin == Origin::store;
    }

    bool operator==(const Component&) const = default;
};

[[nodiscard]] bool has_program(const std::vector<Component>& components);

/// What a step does to a component.
struct Change {
    struct Argument {
        std::string parameter;
        /// Empty if it had no such parameter.
        std::string before;
        std::string after;
    };
    /// What a channel of the standard library does with a message.
    struct Carriage {
        enum class Kind : std::uint8_t { takes, delivers, loses };

        Kind kind;
        std::string message;
        /// What it held before the step.
        std::vector<std::string> held;
        /// It delivers a copy, and still has the message.
        bool is_kept = false;
        /// It has delivered this message before.
        bool is_repeat = false;
        /// In a `Story`, the step in which it took the message, unless it had it at the start.
        std::optional<std::size_t> taken_in = {};
    };

    Component now;
    /// It has come to a call of another definition than the last.
    bool is_elsewhere = false;
    /// It was between two calls.
    bool was_midway = false;
    /// Those that differ from the last call's, by their names.
    std::vector<Argument> arguments = {};
    std::optional<Carriage> carriage = {};
    /// If it forks, these take its place.
    std::vector<Component> forks = {};
    /// For a program's process: what it takes the step of, and what that does besides the changes.
    Statement statement = {};
    Message deed = {};
    /// For a monitor or a semaphore: those whose waiting it ends.
    std::vector<Participant> woken = {};
};

struct TraceStep {
    std::string action;
    /// The process after the step. May be empty.
    std::string state = {};
    Cause cause = {};
    /// Who moved: one, the sender and the receiver, or all who terminate. Empty if that is obvious,
    /// or not known.
    std::vector<Participant> participants = {};

    /// For each who moved, obvious or not.
    std::vector<Change> changes = {};
    bool is_tick = false;

    [[nodiscard]] bool is_silent() const { return action == "tau"; }
};
using Trace = std::vector<TraceStep>;

/// A whole run, silent steps included, as it is shown.
struct Story {
    /// Where it goes wrong, or gets to what was asked for.
    struct Mark {
        /// How many steps come before it.
        std::size_t after = 0;
        Message text = {};
        /// It is about the last of those steps, and not the state.
        bool is_step = false;
        bool is_fault = true;
    };

    /// The process that runs. Empty for a system that was read, which has no components either.
    std::string process = {};
    std::vector<Component> first = {};
    /// They have no `state`, since they may be in another order than they were found in.
    Trace steps = {};
    std::vector<Component> last = {};
    /// The steps from here on repeat for ever.
    std::optional<std::size_t> loop = {};
    Mark mark = {};
    /// What fails in the last state, and why.
    std::vector<Message> reasons = {};
    /// For each standard channel that has just one possible receiver, who that is.
    std::map<Participant, Participant> receivers = {};
    /// For a broken invariant, the number of steps to the state that breaks it, if more follow.
    std::optional<std::size_t> turn = {};
    /// In a comparison, what to call the side that runs.
    Message owner = {};
};

/// A fault that a process runs into, such as an overflow, with the way there.
class RunTimeFault : public InputError {
public:
    RunTimeFault(const InputError& fault, Trace trace, std::optional<Story> story = {})
        : InputError(fault), trace_(std::move(trace)), story_(std::move(story)) {}
    [[nodiscard]] const Trace& trace() const { return trace_; }
    [[nodiscard]] const std::optional<Story>& story() const { return story_; }

private:
    Trace trace_;
    std::optional<Story> story_;
};

}  // namespace ccs
