#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace ccs {

enum class Relation : std::uint8_t {
    // The bisimilarities and the observational congruence.
    strong,
    div_branching,
    branching,
    div_weak,
    congruence,
    weak,
    // The preorders.
    sim,
    weak_sim,
    trace,
    failures_div,
    failures,
    weak_trace,
    // The testing preorders, and Walker's. In these the right is the better one.
    may,
    must,
    testing,
    pre,
    // Weak bisimilarity between states that either both can diverge or both cannot.
    diveq,
    // Those that do not see the ticks of timed CCS.
    untimed_strong,
    untimed_weak,
    untimed_sim,
    untimed_weak_sim,
    untimed_trace,
    untimed_weak_trace,
};

/// The name in queries and on command lines, such as "div-branching".
[[nodiscard]] std::string_view name_of(Relation relation);
[[nodiscard]] std::optional<Relation> relation_named(std::string_view name);

}  // namespace ccs
