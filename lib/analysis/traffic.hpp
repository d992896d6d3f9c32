#pragma once

#include <vector>

#include "analysis/program.hpp"
#include "analysis/value_set.hpp"

// Infers what each restricted channel carries, from the text alone.
//
// A definition is looked at once for each way in which its channels are wired, so two uses of one
// buffer are kept apart. Values flow through arguments and handshakes until nothing grows.
// Conditions and the order of actions are ignored, so all that can happen is covered.

namespace ccs {

/// A prefix that uses a restricted channel.
struct Endpoint {
    Term prefix;
    /// Null in a query.
    const Definition* definition;
    bool is_output;
    /// How many indices the channel has, where it is restricted.
    std::int64_t indices;
    /// What it may send, or would take.
    ValueSet values = {};
    /// False if it may be on another channel instead.
    bool is_certain = true;
};

struct Traffic {
    Term restriction;
    Name channel;
    std::vector<Endpoint> endpoints = {};
};

/// The traffic within these definitions, whatever their arguments, and within these processes.
/// Nothing if that takes too long.
[[nodiscard]] std::vector<Traffic> infer_traffic(const Program& program,
                                                 std::span<const Definition* const> definitions,
                                                 std::span<const Term> processes);

}  // namespace ccs
