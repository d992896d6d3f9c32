#pragma once

#include <optional>
#include <vector>

#include "ccs/relation.hpp"
#include "ccs/result.hpp"
#include "engines/cluster/lessons.hpp"

namespace ccs::cluster {

/// What holds for all the work of a cluster.
struct Settings {
    /// For all ranks together.
    std::uint64_t max_states = UINT64_MAX;
    /// For each, as in `Limits`.
    std::uint64_t max_memory = 0;
    unsigned threads = 0;
    /// Refinement may take a round for each state. After so many exchanges, a system that fits is
    /// left to the leader, whose algorithm does not.
    std::uint64_t patience = 10'000;
};

/// One piece of work, as the leader tells the others of it.
struct Order {
    Settings settings;
    /// `strong`, `branching` or `div_branching`.
    std::optional<Relation> reduction = {};
    /// Whether the system, or its quotient, goes to the leader's sink.
    bool is_streamed = false;
    /// Whether a search may end once no state has an obligation.
    bool may_settle_early = false;

    [[nodiscard]] bool keeps_edges() const { return reduction || is_streamed; }
};

/// What comes of an order.
struct Outcome {
    enum class End : std::uint8_t { unbroken, broken, setback, state_limit };
    struct Hop {
        Label label;
        std::vector<Local> target;
    };

    End end = End::unbroken;
    Size size;
    /// For a setback, as in an answer.
    Word failure = answered;
    /// A shortest run to the state that breaks the watch, or to the setback.
    std::vector<Hop> run;

    Size quotient;
    /// Whether the initial state has a silent step within its class.
    bool root_idles = false;

    /// The most states that one rank has kept, and the bytes that all have sent.
    std::uint64_t fullest = 0;
    std::uint64_t bytes_sent = 0;
};

}  // namespace ccs::cluster
