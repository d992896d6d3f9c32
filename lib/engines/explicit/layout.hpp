#pragma once

#include <span>
#include <vector>

#include "network/network.hpp"

namespace ccs {

using Word = std::uint64_t;

/// Where each component's local state lies in a packed global state.
class Layout {
public:
    struct Field {
        std::uint16_t word;
        std::uint16_t shift;
        std::uint32_t mask;

        [[nodiscard]] Local read(const Word* state) const { return (state[word] >> shift) & mask; }
    };

    /// Room for the local states known so far and `spare` more bits each. The bits left over in
    /// the last word are shared out too, since a field that overflows means packing all anew.
    Layout(const Network& network, unsigned spare);

    [[nodiscard]] std::size_t words() const { return words_; }
    [[nodiscard]] std::span<const Field> fields() const { return fields_; }
    [[nodiscard]] bool holds(const Network& network) const;

    /// Replaces `locals` by those of a state.
    void unpack(const Word* state, std::vector<Local>& locals) const;
    /// Writes a state that is packed by `old` in this layout.
    void convert(const Layout& old, const Word* from, Word* to) const;

private:
    /// Places fields of these widths one after the other, none across two words.
    void place(const std::vector<unsigned>& widths);

    std::vector<Field> fields_;
    std::size_t words_ = 1;
};

}  // namespace ccs
