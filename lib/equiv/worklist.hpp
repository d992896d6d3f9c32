#pragma once

#include <array>
#include <vector>

#include "equiv/blocks.hpp"

namespace ccs {

/// Finds the states whose signatures may have changed, and chooses the blocks to look at next.
///
/// A state is dirty when one of its observed moves leads to a state that changed block. A block
/// whose few dirty states are costly to look at, such as a hub with an edge to every other state,
/// waits until nothing cheaper is left. So a hub is not looked at again after every small split.
class Worklist {
public:
    /// With `in_step`, no block waits, so that each round goes one move deeper than the last.
    Worklist(const ObservedLts& observed, Blocks& blocks, bool in_step, Budget& budget);

    /// Marks what the splits of these jobs made dirty.
    void mark_after(std::span<const Blocks::Job> jobs);
    /// Replaces `jobs` by the next round's, which are none if the partition is stable.
    void next_round(std::vector<Blocks::Job>& jobs);
    /// Puts a job's dirty states in the order that its signatures need.
    void arrange(const Blocks::Job& job);

private:
    static constexpr std::uint32_t silent_flag = 1U << 31U;
    static constexpr std::size_t window = 32;

    /// Sources, with `silent_flag` on those of silent steps.
    [[nodiscard]] std::span<const std::uint32_t> predecessors(State state) const {
        return sources_.slice(first_[state], first_[state + 1]);
    }
    void mark(State state);
    void prefetch_marks(std::span<const State> moved);
    void mark_weakly(std::span<const Blocks::Job> jobs);
    bool is_affordable(Block block, std::uint64_t allowance);

    ObservedLts observed_;
    Blocks& blocks_;
    bool in_step_;
    Budget& budget_;
    Array<std::uint32_t> first_;
    Array<std::uint32_t> sources_;
    /// For each block, how many of its last states are dirty.
    Array<std::uint32_t> dirty_;
    Array<std::uint32_t> rank_;
    /// Dirty blocks, by how much a dirty state of theirs may cost.
    std::array<std::vector<Block>, 12> queues_;
    std::vector<bool> reached_;
    Array<State> region_;
};

}  // namespace ccs
