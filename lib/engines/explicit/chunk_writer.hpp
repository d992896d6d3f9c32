#pragma once

#include <algorithm>
#include <array>
#include <cstring>

#include "engines/explicit/chunk.hpp"

namespace ccs {

/// What the generator's inner loops share. `Words` is the size of a state, or 0 if that is known
/// only when running.
template <std::size_t Words>
class ChunkWriter {
protected:
    ChunkWriter(Chunk& chunk, std::size_t words, const Budget& budget)
        : chunk_(chunk), size_(chunk.size()), budget_(budget), words_(words) {}

    [[nodiscard]] std::size_t words() const { return Words == 0 ? words_ : Words; }

    void make_room(std::size_t more) {
        if (size_ + more > chunk_.labels.size() || (size_ + more) * words() > chunk_.keys.size())
            [[unlikely]] {
            const std::size_t room = size_ + more + size_ / 4;
            budget_.claim((room - size_) * (words() * sizeof(Word) + 12));
            chunk_.keys.resize(room * words());
            chunk_.labels.resize(room);
            chunk_.hashes.resize(room);
        }
    }

    /// Ends the successors of a state, which start at `first`.
    void close_state(std::size_t first) {
        if (hash_and_find_clash(first)) {
            drop_repeats(first);
        }
        chunk_.ends.push_back(size_);
    }

    Chunk& chunk_;
    /// How many successors have been written.
    std::size_t size_;

private:
    /// Two successors can be equal only if they fall on one slot of a small table.
    bool hash_and_find_clash(std::size_t first) {
        const auto stamp = static_cast<std::uint16_t>(chunk_.next - chunk_.first + 1);
        const Word* const keys = chunk_.keys.data();
        const Label* const labels = chunk_.labels.data();
        std::uint32_t* const hashes = chunk_.hashes.data();
        bool clashes = false;
        for (std::size_t at = first, last = size_; at < last; ++at) {
            const std::uint32_t hash = hashes[at] = hash_state(keys + at * words(), words());
            clashes |= std::exchange(stamps_[(hash + labels[at]) % stamps_.size()], stamp) == stamp;
        }
        return clashes;
    }

    [[gnu::noinline]] void drop_repeats(std::size_t first) {
        const auto key_of = [&](std::size_t at) { return chunk_.keys.data() + at * words(); };
        seen_.assign(std::bit_ceil(2 * (size_ - first)), none);
        std::size_t kept = first;
        for (std::size_t at = first; at < size_; ++at) {
            const auto repeats = [&](std::uint32_t other) {
                return chunk_.hashes[other] == chunk_.hashes[at] &&
                       chunk_.labels[other] == chunk_.labels[at] &&
                       std::equal(key_of(at), key_of(at + 1), key_of(other));
            };
            std::size_t slot =
                mix(chunk_.hashes[at], pack(chunk_.labels[at], 0)) & (seen_.size() - 1);
            while (seen_[slot] != none && !repeats(seen_[slot])) {
                slot = (slot + 1) & (seen_.size() - 1);
            }
            if (seen_[slot] == none) {
                seen_[slot] = kept;
                std::memmove(key_of(kept), key_of(at), words() * sizeof(Word));
                chunk_.hashes[kept] = chunk_.hashes[at];
                chunk_.labels[kept++] = chunk_.labels[at];
            }
        }
        size_ = kept;
    }

    const Budget& budget_;
    std::size_t words_;
    std::array<std::uint16_t, 2048> stamps_{};
    std::vector<std::uint32_t> seen_;
};

}  // namespace ccs
