#pragma once

#include <atomic>

#include "engines/explicit/layout.hpp"
#include "engines/explicit/step_tables.hpp"

namespace ccs {

/// A run of states that one thread expands, and their successors on the way to being numbered.
struct alignas(64) Chunk {
    /// The states are `first` up to `last`, and those before `next` have been expanded.
    std::size_t first = 0;
    std::size_t next = 0;
    std::size_t last = 0;

    /// For each expanded state, the end of its successors.
    Array<std::uint32_t> ends;
    /// For each successor.
    Array<Word> keys;
    Array<std::uint32_t> hashes;
    Array<Label> labels;
    Array<std::uint32_t> numbers;

    /// The successors that were put into the state table, and where.
    struct Insertion {
        std::uint32_t successor;
        std::uint32_t slot;
    };
    Array<Insertion> insertions;
    /// How many of these an earlier chunk took over.
    std::atomic<std::uint32_t> lost = 0;
    /// The number of its first new state, and the place of its first edge.
    std::size_t first_new = 0;
    std::size_t first_edge = 0;

    [[nodiscard]] std::size_t size() const { return ends.empty() ? 0 : ends.back(); }
    void restart() {
        next = first;
        ends.clear();
    }
};

[[nodiscard]] inline std::uint32_t hash_state(const Word* key, std::size_t words) {
    std::uint64_t hash = 0;
    for (std::size_t word = 0; word < words; ++word) {
        hash = mix(hash, key[word]);
    }
    return high_half(hash * 0xd6e8feb86659fd93ULL);
}

/// Appends the distinct successors of the chunk's states, in a fixed order. It stops at the first
/// state for which the tables lack something.
void expand(Chunk& chunk, const Word* states, const Layout& layout, const StepTables& tables,
            const Budget& budget);

}  // namespace ccs
