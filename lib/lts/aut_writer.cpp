#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cstring>

#include "lts/aut.hpp"

namespace ccs {
namespace {

constexpr std::size_t edges_per_piece = 8192;
constexpr std::size_t pieces_at_once = 16;
/// Short texts are copied as this many bytes, which is one instruction, and cut afterwards.
constexpr std::size_t stride = 16;

struct alignas(64) Piece {
    Array<char> text;
};

char* put(char* at, const char* padded, std::size_t size) {
    for (std::size_t done = 0; done < size; done += stride) {
        std::memcpy(at + done, padded + done, stride);
    }
    return at + size;
}

char* put_number(char* at, std::uint32_t number) {
    return std::to_chars(at, at + stride, number).ptr;
}

/// `middles` has the text between the two numbers for each label, followed by padding.
void format_edges(const Lts& lts, const std::vector<std::string>& middles, std::size_t from,
                  std::size_t to, Array<char>& text) {
    text.clear();
    std::size_t state = std::ranges::upper_bound(lts.first, from) - lts.first.begin() - 1;
    for (std::size_t edge = from; edge < to; ++state) {
        std::array<char, 2 * stride> start = {'('};
        const std::size_t start_size = put_number(&start[1], state) - start.data();
        for (const std::size_t last = std::min<std::size_t>(to, lts.first[state + 1]); edge < last;
             ++edge) {
            const std::string& middle = middles[lts.edges[edge].label];
            text.reserve(text.size() + middle.size() + 3 * stride);
            char* at = put(text.end(), start.data(), start_size);
            at = put_number(put(at, middle.data(), middle.size() - stride), lts.edges[edge].target);
            *at++ = ')';
            *at++ = '\n';
            text.resize(at - text.data());
        }
    }
}

}  // namespace

std::string aut_header(std::uint64_t initial, std::uint64_t transitions, std::uint64_t states) {
    return fmt::format("des ({},{},{})\n", initial, transitions, states);
}

std::vector<std::string> aut_middles(const std::vector<ActionLabel>& labels, bool is_for_cadp) {
    std::vector<std::string> middles;
    middles.reserve(labels.size());
    for (const ActionLabel& label : labels) {
        middles.push_back(is_for_cadp && middles.empty() ? ",i," : ",\"" + label.text() + "\",");
    }
    return middles;
}

void write_aut(const Lts& lts, Output& output, Budget& budget, bool is_for_cadp) {
    if (is_for_cadp && std::ranges::count(lts.edges, lts.label_named("i"), &Edge::label) != 0) {
        throw InputError(say(Say::visible_i));
    }
    budget.progress.activity = Say::writing;
    const std::size_t edges = lts.edges.size();
    output.write(aut_header(lts.initial, edges, lts.size()));
    std::vector<std::string> middles = aut_middles(lts.labels, is_for_cadp);
    for (std::string& middle : middles) {
        middle.append(stride, ' ');
    }
    // One task writes what the others formatted in the round before.
    std::vector<Piece> ready(pieces_at_once);
    std::vector<Piece> pieces(pieces_at_once);
    constexpr std::size_t round = edges_per_piece * pieces_at_once;
    for (std::size_t base = 0; base < edges + round; base += round, ready.swap(pieces)) {
        budget.workers().run(
            pieces.size() + 1, std::min(edges, round), [&](std::size_t task, unsigned) {
                if (task == 0) {
                    for (const Piece& piece : ready) {
                        output.write({piece.text.data(), piece.text.size()});
                    }
                } else {
                    format_edges(lts, middles, std::min(edges, base + (task - 1) * edges_per_piece),
                                 std::min(edges, base + task * edges_per_piece),
                                 pieces[task - 1].text);
                }
            });
        budget.spend(std::min(edges, round));
    }
}

}  // namespace ccs
