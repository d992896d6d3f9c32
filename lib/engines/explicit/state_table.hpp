#pragma once

#include <array>
#include <span>

#include "engines/explicit/chunk.hpp"

namespace ccs {

/// The packed states found so far, numbered in the order of a breadth-first search by one thread,
/// however many threads there are.
///
/// Threads put the successors of their chunks into one open-addressing table. A new state gets a
/// provisional number, the place of the successor in the batch, and of two that race for a state
/// the earlier place wins. The winners are then numbered for good in the order of their places.
class StateTable {
public:
    static constexpr std::size_t most_chunks = 64;

    /// For states of so many words. The initial one is all zeros.
    StateTable(std::size_t words, Budget& budget, bool has_initial = true);

    [[nodiscard]] std::size_t size() const { return size_; }
    [[nodiscard]] std::size_t words() const { return words_; }
    [[nodiscard]] const Word* data() const { return keys_.data(); }
    [[nodiscard]] const Word* key(State state) const { return data() + state * words_; }
    /// The number of a state that is in the table.
    [[nodiscard]] State find(const Word* key) const;

    /// Adds the successors of the chunks, `successors` in all.
    void add(std::span<Chunk> chunks, std::size_t successors);
    /// The state that a successor turned out to be, after `add`.
    [[nodiscard]] static State number_of(std::span<const Chunk> chunks, std::uint32_t number) {
        while (number >= provisional) {
            number = chunks[chunk_of(number)].numbers[number & place_mask];
        }
        return State(number);
    }

    /// How many states it takes before it grows.
    [[nodiscard]] std::size_t capacity() const;
    /// Grows as it would with so many states, and so many successors to add.
    void make_room(std::size_t states, std::size_t successors = 0);

    /// Packs every state anew. `convert` is called by several threads.
    void repack(std::size_t words, const std::function<void(State, Word*)>& convert);
    /// Frees the index. The states can still be read, but none can be found or added.
    void drop_index() { slots_ = {}; }

private:
    static constexpr std::uint32_t provisional = 1U << 31U;
    static constexpr unsigned place_bits = 25;
    static constexpr std::uint32_t place_mask = (1U << place_bits) - 1;
    static constexpr std::uint64_t vacant = UINT64_MAX;

    static std::uint32_t chunk_of(std::uint32_t number) {
        return (number - provisional) >> place_bits;
    }
    [[nodiscard]] std::size_t home(std::uint32_t hash) const { return hash >> shift_; }

    Array<std::uint64_t> replace_slots(std::size_t count);
    void put_back(std::uint64_t entry);
    template <std::size_t Words>
    void probe(std::span<Chunk> chunks, std::uint32_t index);
    void commit(Chunk& chunk, std::uint32_t index);

    std::size_t words_;
    Budget& budget_;
    Array<Word> keys_;
    std::size_t size_;
    /// A state's hash, then its number.
    Array<std::uint64_t> slots_;
    unsigned shift_ = 0;
    /// By the bits of a number above `place_bits`, final or provisional: where those keys start.
    std::array<const Word*, 2 * most_chunks> bases_{};
};

}  // namespace ccs
