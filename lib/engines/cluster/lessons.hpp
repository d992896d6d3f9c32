#pragma once

#include <array>

#include "engines/cluster/parcel.hpp"

// Only the leader has the model. The other ranks ask it what local states can do, and all hear
// every answer, so a local state has one number everywhere.

namespace ccs::cluster {

/// The sorts of request. Each has three numbers, and its answer is a run of words.
enum class Topic : std::uint8_t {
    /// Of a component and its local state: the state a tick later, its `Ends::Standing`, a run of
    /// the wires that it listens on, and then two words for each offer: its label and its message,
    /// and its target and its wire.
    moves,
    /// Of the same and a message: the targets.
    receipt,
    /// Of a state test and an edition: the first node of its observer.
    first_node,
    /// Of a node and the local state that it asks for: the next node.
    next_node,
};

using Request = std::array<Word, 2>;

[[nodiscard]] inline Request request(Topic topic, std::uint32_t first, std::uint32_t second,
                                     std::uint32_t third = 0) {
    return {pack(static_cast<std::uint32_t>(topic), first), pack(second, third)};
}

/// A node of an observer is one word: its number and the component that it asks, or at a leaf its
/// truth and `none`.
///
/// Before each answer stands `answered`, or else what the leader has caught: twice its number, and
/// one more for a fault of the model than for a limit.
inline constexpr Word answered = UINT64_MAX;

/// What all ranks are told at the start.
struct Outline {
    std::uint32_t components;
    Label tick;
    /// The words in a label's row of bits. The first bit says that the label is hidden.
    std::uint32_t row_words;
};

/// A `StateTest`, which is a condition or `terminated`.
struct TestOutline {
    bool is_condition;
    bool is_positive;
};

}  // namespace ccs::cluster
