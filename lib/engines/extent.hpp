#pragma once

#include <string>

#include "ccs/result.hpp"

namespace ccs {

/// A size that may be past 64 bits.
struct Extent : Size {
    Extent() = default;
    Extent(std::uint64_t its_states, std::uint64_t its_transitions, bool is_reduced = false,
           bool is_partial = false)
        : Size{its_states, its_transitions, is_reduced, is_partial} {}

    [[nodiscard]] std::string states_text() const {
        return many_states.empty() ? std::to_string(states) : many_states;
    }
    [[nodiscard]] std::string transitions_text() const {
        return many_transitions.empty() ? std::to_string(transitions) : many_transitions;
    }

    /// In decimal, where the count does not fit and stands at its greatest value.
    std::string many_states;
    std::string many_transitions;
};

}  // namespace ccs
