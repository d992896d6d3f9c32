#pragma once

#include <array>

#include "engines/explicit/layout.hpp"

namespace ccs::cluster {

/// Tells which rank keeps a state. Each bit of each component has a random code, and a state's hash
/// is the exclusive or of the codes of its ones. So it stays the same when states are packed anew,
/// and a successor's follows from the few words that differ. The initial state is the leader's.
class Owners {
public:
    Owners(const Layout& layout, std::size_t ranks);

    /// The hash of the difference between two states.
    [[nodiscard]] std::uint32_t hash(const Word* one, const Word* other) const {
        std::uint32_t sum = 0;
        for (std::size_t word = 0; word < codes_.size(); ++word) {
            sum ^= one[word] == other[word] ? 0 : hash(word, one[word] ^ other[word]);
        }
        return sum;
    }
    [[nodiscard]] std::uint32_t hash(const Word* state) const {
        std::uint32_t sum = 0;
        for (std::size_t word = 0; word < codes_.size(); ++word) {
            sum ^= hash(word, state[word]);
        }
        return sum;
    }
    [[nodiscard]] std::size_t owner(std::uint32_t hash) const {
        return high_half(std::uint64_t{hash * 0x9e3779b1U} * ranks_);
    }

private:
    [[nodiscard]] std::uint32_t hash(std::size_t word, Word bits) const {
        std::uint32_t sum = 0;
#pragma GCC unroll 8
        for (const std::array<std::uint32_t, 256>& codes : codes_[word]) {
            sum ^= codes[bits % 256];
            bits /= 256;
        }
        return sum;
    }

    std::size_t ranks_;
    /// For each value of each byte of each word.
    std::vector<std::array<std::array<std::uint32_t, 256>, sizeof(Word)>> codes_;
};

}  // namespace ccs::cluster
