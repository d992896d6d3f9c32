#include "engines/cluster/owners.hpp"

#include <bit>

namespace ccs::cluster {

Owners::Owners(const Layout& layout, std::size_t ranks) : ranks_(ranks), codes_(layout.words()) {
    for (std::uint32_t component = 0; const Layout::Field& field : layout.fields()) {
        for (int bit = 0; bit < std::popcount(field.mask); ++bit) {
            const std::uint32_t code = high_half(mix(mix(0, component), bit));
            const unsigned place = field.shift + bit;
            for (unsigned byte = 0; std::uint32_t& sum : codes_[field.word][place / 8]) {
                sum ^= ((byte++ >> (place % 8)) & 1U) != 0 ? code : 0;
            }
        }
        ++component;
    }
}

}  // namespace ccs::cluster
