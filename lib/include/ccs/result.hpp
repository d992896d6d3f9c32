#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "ccs/error.hpp"

namespace ccs {

enum class Verdict : std::uint8_t { holds, fails, unknown, error };

/// One step of a trace.
struct Step {
    /// As printed: `a`, `'a`, `c!3`, `tau`.
    std::string action;
    /// Who moved and, for a silent step, on which channel and with which value. May be empty.
    std::string detail;
    /// The process after the step. May be empty.
    std::string state = {};
};

/// A fault that a process runs into, such as an overflow. `what()` includes the trace.
class RuntimeError : public Error {
public:
    RuntimeError(const Error& cause, std::vector<Step> trace);
    [[nodiscard]] const std::vector<Step>& trace() const noexcept { return trace_; }

private:
    std::vector<Step> trace_;
};

/// The size of a system that a verdict was worked out on. A count that is past 64 bits stands at
/// the greatest value.
struct Size {
    std::uint64_t states = 0;
    std::uint64_t transitions = 0;
    /// The system was reduced as it was built, so the full one may be far larger.
    bool reduced = false;
    /// The search ended before the system did.
    bool partial = false;
};

/// The answer to one query. The evidence is about the query without its leading `not`.
struct Result {
    std::string query;
    Verdict verdict = Verdict::unknown;
    /// The cause of `unknown` or `error`.
    std::string message;
    /// For two processes that are not related: a formula that the left satisfies and the right
    /// does not.
    std::string formula;
    /// Whether `trace` is given. It may be given and empty, when the fault is at the start.
    bool has_trace = false;
    /// A path to the fault and, for an infinite run, the cycle after it.
    std::vector<Step> trace;
    std::vector<Step> loop;
    /// For a broken invariant: the steps after `trace` that it forbids.
    std::vector<Step> continuation;
    /// For a formula that tells two processes apart: a run to a state that it speaks of.
    std::vector<Step> example;
    /// The process that these runs start from, if it is a term.
    std::string process;
    /// The actions that are refused after `trace`.
    std::vector<std::string> refusals;
    /// The reason in plain words, a line each.
    std::vector<std::string> explanation;
    std::vector<std::string> warnings;
    /// One for each process in the query.
    std::vector<Size> sizes;
};

}  // namespace ccs
