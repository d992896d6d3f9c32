#pragma once

#include "engines/explicit/state_table.hpp"

namespace ccs {

/// Packs states anew when a component has outgrown its field. Components that keep doing so get
/// room to spare, at the price of memory.
class Repacker {
public:
    /// `states` counts all that are being repacked, in this table or in others.
    void widen(Layout& layout, StateTable& table, const Network& network, std::uint64_t states) {
        constexpr std::uint64_t tolerated = 4;
        constexpr std::uint64_t few_states = 64 * 1024;
        repacked_ += states;
        if (repacked_ > tolerated * (states + few_states)) {
            ++spare_bits_;
            repacked_ = 0;
        }
        Layout wider(network, spare_bits_);
        table.repack(wider.words(),
                     [&](State state, Word* key) { wider.convert(layout, table.key(state), key); });
        layout = std::move(wider);
    }

private:
    std::uint64_t repacked_ = 0;
    unsigned spare_bits_ = 0;
};

}  // namespace ccs
