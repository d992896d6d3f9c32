#pragma once

#include "equiv/signatures.hpp"

namespace ccs {

/// A partition in which blocks can be split in time proportional to the parts that leave.
///
/// The states of a block stand together in one array, and the block's id is the place of its
/// first. When it splits, its largest part stays in front and so keeps the id; a state therefore
/// changes block O(log n) times. Different blocks can be split by different threads.
class Blocks {
public:
    /// A block to be split, whose last `dirty` states may have changed their signatures.
    struct Job {
        Block block;
        std::uint32_t dirty;
        /// Where the block ended before the split.
        std::uint32_t end = 0;
    };

    /// Scratch space for one thread.
    struct Scratch {
        Array<std::uint32_t> starts;
        Array<State> states;
    };

    /// `states` in their order; a new block starts wherever `starts_block` says so.
    Blocks(Array<State> states, const std::function<bool(std::size_t)>& starts_block,
           Budget& budget);

    [[nodiscard]] std::size_t size(Block block) const { return end_[block] - block; }
    [[nodiscard]] Block next(Block block) const { return Block(end_[block]); }
    [[nodiscard]] std::span<State> states(std::size_t from, std::size_t to) {
        return {states_.data() + from, states_.data() + to};
    }
    [[nodiscard]] std::span<State> dirty_states(const Job& job) {
        return states(end_[job.block] - job.dirty, end_[job.block]);
    }
    /// After a split, the states that left the block.
    [[nodiscard]] std::span<State> moved_states(const Job& job) {
        return states(end_[job.block], job.end);
    }

    /// Arranges the block by `part_of`, with the clean states as one more part, and resets
    /// `part_of`. The states keep their old `block_of` until `rename`.
    void split(Job& job, std::size_t parts, Scratch& scratch);
    void rename(const Job& job);

    /// Starts to keep track of each state's place, which `swap_to` needs.
    void track_places(const Budget& budget);
    [[nodiscard]] std::uint32_t place(State state) const { return places_[state]; }
    void swap_to(State state, std::uint32_t place) {
        const State other = std::exchange(states_[place], state);
        states_[places_[other] = places_[state]] = other;
        places_[state] = place;
    }
    void prefetch_around(State state) const {
        prefetch(&part_of[state]);
        prefetch(&end_[block_of[state]]);
        prefetch(&states_[places_[state]]);
    }
    void note_places(std::span<const State> range);

    Array<Block> block_of;
    Array<std::uint32_t> part_of;

private:
    Array<State> states_;
    Array<std::uint32_t> end_;
    Array<std::uint32_t> places_;
};

}  // namespace ccs
