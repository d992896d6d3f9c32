#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/numbering.hpp"
#include "lts/lts.hpp"

namespace ccs {

struct AutHeader {
    std::uint64_t initial;
    std::uint64_t transitions;
    std::uint64_t states;
};

[[nodiscard]] std::optional<AutHeader> parse_aut_header(std::string_view line);
/// Whether the line is a header but for a probability distribution in place of its initial state.
[[nodiscard]] bool is_probabilistic_header(std::string_view line);

/// Whole lines of an .aut file, parsed with no knowledge of the rest, so that threads can share
/// the file.
struct alignas(64) AutLines {
    /// How many readable bytes must follow the text.
    static constexpr std::size_t padding = 16;

    struct Fault {
        std::string_view line;
        Message cause;
    };

    explicit AutLines(const Budget& budget) : index(budget) {}

    /// The text ends in a line feed. Parsing stops at a fault, which is then in line `lines + 1`.
    void parse(std::string_view text, std::uint64_t states);

    /// Labels are numbered by their place in `labels`.
    Array<Transition> transitions;
    /// As written, with their quotes.
    std::vector<std::string_view> labels;
    HashIndex index;
    std::size_t lines = 0;
    bool is_sorted = true;
    std::optional<Fault> fault;
};

/// The text without the blanks around it, no-break spaces among them.
[[nodiscard]] std::string_view unpadded(std::string_view text);

}  // namespace ccs
