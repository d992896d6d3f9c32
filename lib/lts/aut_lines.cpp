#include "lts/aut_lines.hpp"

#include <charconv>
#include <cstring>

#include "base/text.hpp"

namespace ccs {
namespace {

struct Line {
    std::uint64_t source = 0;
    std::string_view label;
    std::uint64_t target = 0;
};

std::optional<std::uint64_t> whole_number(std::string_view text) {
    text = unpadded(text);
    std::uint64_t value = 0;
    const auto [end, problem] = std::from_chars(text.data(), text.data() + text.size(), value);
    return problem == std::errc() && end == text.data() + text.size() ? std::optional(value)
                                                                      : std::nullopt;
}

/// mCRL2 writes `1 1/3 2` for state 1 with probability 1/3, and otherwise state 2.
bool is_distribution(std::string_view text) {
    text = unpadded(text);
    const std::size_t blank = text.find_first_of(" \t");
    return whole_number(text.substr(0, blank)) &&
           text.find_first_of("/.", blank) != std::string_view::npos &&
           text.find_first_not_of("0123456789/. \t") == std::string_view::npos;
}

/// What follows the `des` of a header, or nothing.
std::string_view after_des(std::string_view line) {
    line = unpadded(line);
    return line.starts_with("des") || line.starts_with("DES") ? unpadded(line.substr(3)) : "";
}

/// Reads `(number, anything, number)`, or says what is wrong with it.
Message parse_triple(std::string_view text, Line& line) {
    if (!text.starts_with('(')) {
        return say(Say::aut_expected_transition);
    }
    if (!text.ends_with(')')) {
        return say(Say::aut_expected_bracket);
    }
    const std::size_t first = text.find(',');
    const std::size_t last = text.rfind(',');
    if (first == last) {
        return say(Say::aut_three_parts);
    }
    const auto source = whole_number(text.substr(1, first - 1));
    const std::string_view ending = text.substr(last + 1, text.size() - last - 2);
    const auto target = whole_number(ending);
    if (!target && is_distribution(ending)) {
        return say(Say::aut_random_target);
    }
    if (!source || !target) {
        return say(Say::aut_no_state_number, source.has_value());
    }
    line = {*source, unpadded(text.substr(first + 1, last - first - 1)), *target};
    if (line.label.empty()) {
        return say(Say::aut_no_label);
    }
    if (line.label.starts_with('"') && (line.label.size() == 1 || !line.label.ends_with('"'))) {
        return say(Say::aut_open_quote);
    }
    return {};
}

bool read_digits(const char*& at, std::uint64_t& value) {
    const char* const start = at;
    value = 0;
    for (unsigned digit = 0; (digit = static_cast<unsigned char>(*at) - '0') < 10; ++at) {
        value = value * 10 + digit;
    }
    return static_cast<std::size_t>(at - start) - 1 < 10;
}

std::uint64_t word_at(const char* at) {
    std::uint64_t word = 0;
    std::memcpy(&word, at, sizeof word);
    return std::endian::native == std::endian::little ? word : __builtin_bswap64(word);
}

/// The first quote or line feed, found eight bytes at a time.
const char* find_quote(const char* at) {
    constexpr std::uint64_t ones = 0x0101010101010101;
    for (;; at += 8) {
        const std::uint64_t quotes = word_at(at) ^ (ones * '"');
        const std::uint64_t feeds = word_at(at) ^ (ones * '\n');
        const std::uint64_t hits =
            (((quotes - ones) & ~quotes) | ((feeds - ones) & ~feeds)) & (ones << 7U);
        if (hits != 0) {
            return at + std::countr_zero(hits) / 8;
        }
    }
}

/// Reads a line as tools write it, and gives the start of the next. Null for any other line.
const char* parse_usual(const char* at, Line& line) {
    if (*at++ != '(' || !read_digits(at, line.source) || *at++ != ',') {
        return nullptr;
    }
    at += *at == ' ' ? 1 : 0;
    if (*at != '"') {
        return nullptr;
    }
    const char* const quote = find_quote(at + 1);
    if (quote[0] != '"' || quote[1] != ',') {
        return nullptr;
    }
    line.label = {at, quote + 1};
    at = quote + (quote[2] == ' ' ? 3 : 2);
    if (!read_digits(at, line.target) || *at++ != ')') {
        return nullptr;
    }
    at += *at == '\r' ? 1 : 0;
    return *at == '\n' ? at + 1 : nullptr;
}

/// The bytes of a label from `at`, eight at most.
std::uint64_t label_word(std::string_view label, std::size_t at) {
    const std::size_t left = label.size() - at;
    return word_at(label.data() + at) & (left >= 8 ? ~0ULL : (1ULL << (8 * left)) - 1);
}

Label number_label(AutLines& lines, std::string_view label) {
    std::uint64_t hash = 0;
    for (std::size_t at = 0; at < label.size(); at += 8) {
        hash = mix(hash, label_word(label, at));
    }
    const std::uint32_t id = lines.index.insert(hash, [&](std::uint32_t old) {
        const std::string_view other = lines.labels[old];
        bool same = other.size() == label.size();
        for (std::size_t at = 0; same && at < label.size(); at += 8) {
            same = label_word(label, at) == label_word(other, at);
        }
        return same;
    });
    if (id == lines.labels.size()) {
        lines.labels.push_back(label);
    }
    return Label(id);
}

}  // namespace

std::string_view unpadded(std::string_view text) {
    for (std::size_t before = SIZE_MAX; text.size() < before;) {
        before = text.size();
        text = trimmed(text);
        for (const std::string_view blank : {"\u00A0", "\uFEFF", "\x1A"}) {
            text.remove_prefix(text.starts_with(blank) ? blank.size() : 0);
            text.remove_suffix(text.ends_with(blank) ? blank.size() : 0);
        }
    }
    return text;
}

std::optional<AutHeader> parse_aut_header(std::string_view line) {
    Line parts;
    if (!parse_triple(after_des(line), parts).empty()) {
        return std::nullopt;
    }
    const std::optional<std::uint64_t> transitions = whole_number(parts.label);
    return transitions ? std::optional(AutHeader{parts.source, *transitions, parts.target})
                       : std::nullopt;
}

bool is_probabilistic_header(std::string_view line) {
    const std::string_view triple = after_des(line);
    return triple.starts_with('(') && is_distribution(triple.substr(1, triple.find(',') - 1));
}

void AutLines::parse(std::string_view text, std::uint64_t states) {
    transitions.clear();
    labels.clear();
    index.clear();
    lines = 0;
    is_sorted = true;
    std::uint64_t previous = 0;
    const char* const end = text.data() + text.size();
    for (const char *at = text.data(), *next = at; at != end; at = next, ++lines) {
        Line line;
        next = parse_usual(at, line);
        if (next == nullptr) {
            next = std::find(at, end, '\n') + 1;
            const std::string_view content = unpadded({at, next});
            if (content.empty()) {
                continue;
            }
            if (const Message cause = parse_triple(content, line); !cause.empty()) {
                fault = {content, cause};
                return;
            }
        }
        if (const std::uint64_t highest = std::max(line.source, line.target);
            highest >= std::min<std::uint64_t>(states, none)) {
            fault = {unpadded({at, next}), highest < states
                                               ? say(Say::aut_large_number, highest)
                                               : say(Say::aut_no_state, highest, states)};
            return;
        }
        is_sorted = is_sorted && line.source >= previous;
        previous = line.source;
        transitions.push_back(
            {State(line.source), number_label(*this, line.label), State(line.target)});
    }
}

}  // namespace ccs
