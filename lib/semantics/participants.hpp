#pragma once

#include <vector>

#include "semantics/rules.hpp"

namespace ccs {

/// Who makes a move of a settled state, as its derivation tells.
struct Participants {
    struct Mover {
        /// Its place among the state's sequential components, from the left.
        std::uint32_t position;
        Process source;
        /// What it becomes. The variables of an input are still free in it.
        Process target;
        Action action;
    };

    /// One, or the sender and then the receiver. All take part in a termination, and none in a
    /// tick.
    std::vector<Mover> movers;
    /// For a silent step, the output of the handshake or the hidden action; otherwise `no_term`.
    Action cause = no_action;
    bool is_handshake = false;
    bool is_tick = false;
};

[[nodiscard]] Participants participants(const Terms& terms,
                                        const std::vector<Inference>& derivations,
                                        const Move& move);

}  // namespace ccs
