#pragma once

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

struct TraceStep {
    std::string action;
    /// The process after the step. May be empty.
    std::string state = {};
    Cause cause = {};
    /// Who moved: one, or the sender and the receiver. Empty if that is obvious, or not known.
    std::vector<Participant> participants = {};

    [[nodiscard]] bool is_silent() const { return action == "tau"; }
};
using Trace = std::vector<TraceStep>;

/// A fault that a process runs into, such as an overflow, with the way there.
class RunTimeFault : public InputError {
public:
    RunTimeFault(const InputError& fault, Trace trace)
        : InputError(fault), trace_(std::move(trace)) {}
    [[nodiscard]] const Trace& trace() const { return trace_; }

private:
    Trace trace_;
};

}  // namespace ccs
