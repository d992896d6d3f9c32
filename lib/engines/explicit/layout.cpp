#include "engines/explicit/layout.hpp"

#include <algorithm>
#include <bit>

namespace ccs {
namespace {

constexpr unsigned word_bits = 64;
constexpr unsigned widest = 30;

}  // namespace

Layout::Layout(const Network& network, unsigned spare) {
    std::vector<unsigned> widths;
    for (std::size_t component = 0; component < network.size(); ++component) {
        const unsigned needed =
            std::bit_width(std::max<std::size_t>(network.known(component), 2) - 1);
        if (needed > widest) {
            throw LimitError(say(Say::component_too_large));
        }
        widths.push_back(std::min(needed + spare, widest));
    }
    place(widths);
    if (words_ > UINT16_MAX) {
        throw LimitError(say(Say::state_too_large));
    }
    // Each word's free bits go round its fields.
    for (std::size_t first = 0, last = 0; first < widths.size(); first = last) {
        unsigned used = 0;
        for (; last < widths.size() && fields_[last].word == fields_[first].word; ++last) {
            used += widths[last];
        }
        for (unsigned bit = 0; bit < word_bits - used; ++bit) {
            unsigned& width = widths[first + bit % (last - first)];
            width = std::min(width + 1, widest);
        }
    }
    place(widths);
}

void Layout::place(const std::vector<unsigned>& widths) {
    fields_.clear();
    words_ = 1;
    unsigned used = 0;
    for (const unsigned width : widths) {
        if (used + width > word_bits) {
            ++words_;
            used = 0;
        }
        fields_.push_back({static_cast<std::uint16_t>(words_ - 1), static_cast<std::uint16_t>(used),
                           (1U << width) - 1});
        used += width;
    }
}

bool Layout::holds(const Network& network) const {
    for (std::size_t component = 0; component < fields_.size(); ++component) {
        if (network.known(component) - 1 > fields_[component].mask) {
            return false;
        }
    }
    return true;
}

void Layout::unpack(const Word* state, std::vector<Local>& locals) const {
    locals.resize(fields_.size());
    std::ranges::transform(fields_, locals.begin(),
                           [&](const Field& field) { return field.read(state); });
}

void Layout::convert(const Layout& old, const Word* from, Word* to) const {
    std::fill_n(to, words_, 0);
    for (std::size_t component = 0; component < fields_.size(); ++component) {
        const Field& field = fields_[component];
        to[field.word] |= Word{old.fields_[component].read(from)} << field.shift;
    }
}

}  // namespace ccs
