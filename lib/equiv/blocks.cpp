#include "equiv/blocks.hpp"

#include <algorithm>

namespace ccs {

Blocks::Blocks(Array<State> states, const std::function<bool(std::size_t)>& starts_block,
               Budget& budget)
    : states_(std::move(states)) {
    const std::size_t size = states_.size();
    budget.claim(size * 16);
    block_of.resize(size);
    part_of.resize(size);
    end_.resize(size);
    budget.workers().run_ranges(size, [&](std::size_t from, std::size_t to) {
        std::fill(part_of.begin() + from, part_of.begin() + to, none);
        // A range sets up the blocks that start in it, however far they reach.
        std::size_t at = from;
        while (at != 0 && at < to && !starts_block(at)) {
            ++at;
        }
        while (at < to) {
            const Block block(at);
            do {
                block_of[states_[at++]] = block;
            } while (at < size && !starts_block(at));
            end_[block] = at;
        }
    });
}

void Blocks::track_places(const Budget& budget) {
    budget.claim(states_.size() * 4);
    places_.resize(states_.size());
    note_places(states_);
}

void Blocks::note_places(std::span<const State> range) {
    if (!places_.empty()) {
        for (const State& state : range) {
            places_[state] = &state - states_.data();
        }
    }
}

void Blocks::split(Job& job, std::size_t parts, Scratch& scratch) {
    job.end = end_[job.block];
    const std::span<State> dirty = dirty_states(job);
    const std::size_t clean = size(job.block) - job.dirty;
    if (parts == 1 && clean == 0) {
        for (const State state : dirty) {
            part_of[state] = none;
        }
        return;
    }
    // The clean states are part number `parts`. While they are the largest, they are not touched.
    Array<std::uint32_t>& starts = scratch.starts;
    starts.clear();
    starts.resize(parts + 1, 0);
    for (const State state : dirty) {
        ++starts[part_of[state]];
    }
    std::size_t largest = std::ranges::max_element(starts) - starts.begin();
    largest = starts[largest] > clean ? largest : parts;
    starts[parts] = clean;

    std::uint32_t next = end_[job.block] = job.block + starts[largest];
    for (std::size_t part = 0; part <= parts; ++part) {
        const std::uint32_t count = std::exchange(starts[part], part == largest ? job.block : next);
        if (part != largest && count != 0) {
            end_[next] = next + count;
            next += count;
        }
    }
    const std::span<State> changing = largest == parts ? dirty : states(job.block, job.end);
    scratch.states.clear();
    scratch.states.append(changing);
    for (const State state : scratch.states) {
        const std::size_t part = std::min<std::size_t>(std::exchange(part_of[state], none), parts);
        states_[starts[part]++] = state;
    }
    note_places(changing);
}

void Blocks::rename(const Job& job) {
    for (Block part = next(job.block); part < job.end; part = next(part)) {
        for (const State state : states(part, end_[part])) {
            block_of[state] = part;
        }
    }
}

}  // namespace ccs
