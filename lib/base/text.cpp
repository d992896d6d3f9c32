#include "base/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <numeric>

namespace ccs {
namespace {

/// Edits from one name to the other, where case is free and swapping neighbours is one edit.
std::size_t distance(std::string_view from, std::string_view to) {
    const auto same = [&](std::size_t i, std::size_t j) {
        return std::tolower(static_cast<unsigned char>(from[i - 1])) ==
               std::tolower(static_cast<unsigned char>(to[j - 1]));
    };
    std::vector<std::size_t> older(to.size() + 1);
    std::vector<std::size_t> old(to.size() + 1);
    std::vector<std::size_t> row(to.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (std::size_t i = 1; i <= from.size(); ++i) {
        older.swap(old);
        old.swap(row);
        row[0] = i;
        for (std::size_t j = 1; j <= to.size(); ++j) {
            row[j] = std::min({old[j] + 1, row[j - 1] + 1, old[j - 1] + (same(i, j) ? 0 : 1)});
            if (i > 1 && j > 1 && same(i, j - 1) && same(i - 1, j)) {
                row[j] = std::min(row[j], older[j - 2] + 1);
            }
        }
    }
    return row.back();
}

}  // namespace

std::string joined(const std::vector<std::string>& parts, std::string_view separator) {
    return fmt::format("{}", fmt::join(parts, separator));
}

std::string shortened(std::string_view text, std::size_t width) {
    if (text.size() <= width) {
        return std::string(text);
    }
    while (width > 0 && is_continuation(text[width])) {
        --width;
    }
    return std::string(text.substr(0, width)) + "...";
}

std::string_view trimmed(std::string_view text) {
    constexpr std::string_view blanks = " \t\r\n";
    const std::size_t first = text.find_first_not_of(blanks);
    if (first == std::string_view::npos) {
        return {};
    }
    return text.substr(first, text.find_last_not_of(blanks) + 1 - first);
}

bool is_among(std::string_view word, std::initializer_list<std::string_view> words) {
    return std::ranges::count(words, word) != 0;
}

std::string in_quotes(std::string_view text) {
    std::string result = "\"";
    for (const char byte : text) {
        if (byte == '"' || byte == '\\') {
            result += '\\';
        }
        result += byte;
    }
    return result + '"';
}

std::string unquoted(std::string_view text) {
    std::string result;
    for (std::size_t at = 1; at + 1 < text.size(); ++at) {
        at += text[at] == '\\' ? 1 : 0;
        result += text[at];
    }
    return result;
}

std::size_t characters(std::string_view text) {
    return std::ranges::count_if(text, [](char byte) { return !is_continuation(byte); });
}

std::string printable(std::string_view text) {
    std::string result(text);
    std::ranges::replace_if(
        result, [](char byte) { return (byte >= 0 && byte < ' ') || byte == '\x7F'; }, ' ');
    return result;
}

Message suggestion(std::string_view name, const std::vector<std::string>& candidates) {
    constexpr std::size_t longest = 64;
    const std::string* best = nullptr;
    std::size_t least = name.size() == 1 ? 1 : std::max<std::size_t>(name.size() / 3, 1) + 1;
    for (const std::string& candidate : candidates) {
        if (name.size() > longest || candidate.size() > longest || candidate == name) {
            continue;
        }
        const std::size_t edits = distance(name, candidate);
        if (edits < least || (edits == least && best != nullptr && candidate < *best)) {
            least = edits;
            best = &candidate;
        }
    }
    return best == nullptr ? Message() : say(Say::did_you_mean, *best);
}

}  // namespace ccs
