#pragma once

#include <string>
#include <vector>

#include "evidence/trace.hpp"

namespace ccs {

/// A story laid out as a sequence chart: a lane for each component that takes part, and a row for
/// each step. A channel of the standard library has no lane, if all it does is to carry messages
/// between others.
struct Chart {
    struct Row {
        enum class Kind : std::uint8_t {
            action,
            silent,
            handshake,
            sending,
            delivery,
            loss,
            collective
        };

        Kind kind = Kind::silent;
        /// The lanes that a message goes between, or twice the one that moves. Where a message
        /// never arrives, `to` is its channel's receiver, or else a neighbour. A tick or a
        /// termination is collective, and goes across all lanes.
        std::size_t from = 0;
        std::size_t to = 0;
        std::string label = {};
        /// For a delivery or a loss, the row of the sending.
        std::size_t sent_in = 0;
        bool is_repeat = false;
        /// For a sending: the message is still under way at the end.
        bool is_under_way = false;
        /// The lanes that move, each with what the step does to it.
        std::vector<std::pair<std::size_t, const Change*>> changes = {};
    };

    /// Each as it is before its first step.
    std::vector<Component> lanes;
    std::vector<Row> rows;
};

/// It refers to the story, which must have components.
[[nodiscard]] Chart chart_of(const Story& story);

}  // namespace ccs
