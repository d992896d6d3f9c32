#include "equiv/signatures.hpp"

#include <algorithm>

namespace ccs {
namespace {

/// The label of a silent step within the block. It is paired with the successor's part.
constexpr std::uint32_t inert = none;
/// Weak signatures beyond this many pairs in one block are worked out again when they are needed.
constexpr std::size_t most_stored = std::size_t{1} << 21U;
constexpr std::size_t check_interval = std::size_t{1} << 18U;

}  // namespace

void MoveFinder::start_search() {
    if (seen_.empty() || search_ == none) {
        seen_ = Array<std::uint32_t>(lts_.size(), 0);
        search_ = 0;
    }
    ++search_;
}

std::span<const Edge> MoveFinder::weak_moves(State state) {
    const auto anywhere = [](State /*state*/) { return true; };
    visible_.clear();
    for (const Edge& reached : silent_region(state, anywhere)) {
        for (const Edge& edge : lts_.out(reached.target)) {
            if (const Label label = observed(reached.target, edge); label != tau && label != none) {
                visible_.push_back({label, edge.target});
            }
        }
    }
    std::ranges::sort(visible_, std::less<>(), &Edge::label);
    for (const Edge* move = visible_.begin(); move != visible_.end();) {
        const std::size_t first = found_.size();
        start_search();
        for (const Label label = move->label; move != visible_.end() && move->label == label;
             ++move) {
            visit(*move);
        }
        close(first, anywhere);
    }
    return found_;
}

void Signatures::list(State state) {
    pairs_.clear();
    if (observed_.observation == Observation::branching_in_full) {
        const auto inside = [&](State other) { return block_of_[other] == block_of_[state]; };
        for (const Edge& reached : finder_.silent_region(state, inside)) {
            for (const Edge& edge : observed_.lts.out(reached.target)) {
                const Label label = finder_.observed(reached.target, edge);
                if (label != none && (label != tau || !inside(edge.target))) {
                    pairs_.push_back(pack(label, block_of_[edge.target]));
                }
            }
        }
    } else {
        for (const Edge& move : observed_.observation == Observation::weak
                                    ? finder_.weak_moves(state)
                                    : observed_.lts.out(state)) {
            pairs_.push_back(pack(move.label, block_of_[move.target]));
        }
    }
    make_set(pairs_);
}

std::uint32_t Signatures::listed_part(State state) {
    list(state);
    if (observed_.observation == Observation::strong) {
        return table_.number(pairs_);
    }
    work_ += pairs_.size();
    unchecked_ += pairs_.size();
    const std::size_t parts = table_.size();
    std::uint32_t part = stored_ < most_stored ? table_.number(pairs_) : table_.find(pairs_);
    // Past the bound only a hash is stored, and a hit is checked against the part's first state.
    for (std::uint64_t attempt = 0; part == none; ++attempt) {
        const Array<std::uint64_t> mine = pairs_;
        part = table_.number(std::array{UINT64_MAX, hash_of<std::uint64_t>(mine), attempt});
        if (part < parts) {
            list(founders_[part]);
            part = std::ranges::equal(mine, pairs_) ? part : none;
            pairs_ = mine;
        }
    }
    if (part == parts) {
        founders_.push_back(state);
        stored_ += pairs_.size();
    }
    return part;
}

std::uint32_t Signatures::inductive_part(State state) {
    const std::span<const Edge> edges = observed_.lts.out(state);
    const Block block = block_of_[state];
    pairs_.resize(edges.size());
    std::uint64_t* pair = pairs_.data();
    // Only the newest part among the successors' can cover the others. `none` counts as the oldest.
    std::uint32_t newest = 0;
    for (const Edge& edge : edges) {
        if (edge.target == state && edge.label == tau) [[unlikely]] {
            *pair = pack(divergence, block);
            pair += observed_.sees_divergence ? 1 : 0;
            continue;
        }
        const Block target = block_of_[edge.target];
        const bool is_inert = edge.label == tau && target == block;
        const std::uint32_t part = part_of_[is_inert ? edge.target : state];
        *pair++ = is_inert ? pack(inert, part) : pack(edge.label, target);
        newest = std::max(newest, part + 1);
    }
    pairs_.resize(pair - pairs_.data());
    if (newest-- != 0) {
        const std::span<const std::uint64_t> theirs = table_[newest];
        if (std::ranges::all_of(pairs_, [&](std::uint64_t mine) {
                return mine == pack(inert, newest) || std::ranges::binary_search(theirs, mine);
            })) {
            return newest;
        }
    }
    make_set(pairs_);
    return table_.number(pairs_);
}

std::size_t Signatures::classify(std::span<const State> states) {
    constexpr std::size_t lookahead = 8;
    const Lts& lts = observed_.lts;
    table_.clear();
    founders_.clear();
    stored_ = 0;
    for (std::size_t at = 0; at < states.size(); ++at) {
        if (at + 2 * lookahead < states.size()) {
            prefetch(&lts.first[states[at + 2 * lookahead]]);
            prefetch(lts.out(states[at + lookahead]).data());
        }
        const State state = states[at];
        part_of_[state] = observed_.observation == Observation::branching ? inductive_part(state)
                                                                          : listed_part(state);
        work_ += 1 + lts.out(state).size();
        unchecked_ += 1 + lts.out(state).size();
        if (unchecked_ > check_interval) {
            unchecked_ = 0;
            budget_.check();
        }
    }
    return table_.size();
}

}  // namespace ccs
