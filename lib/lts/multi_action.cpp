#include "lts/multi_action.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/text.hpp"

namespace ccs {

std::vector<std::string_view> split_outside_brackets(std::string_view text, char separator) {
    std::vector<std::string_view> pieces;
    std::size_t start = 0;
    std::size_t depth = 0;
    bool is_quoted = false;
    for (std::size_t at = 0; at < text.size(); ++at) {
        const char letter = text[at];
        if (is_quoted || letter == '"') {
            is_quoted = is_quoted != (letter == '"');
        } else if (letter == '(' || letter == '[' || letter == '{') {
            ++depth;
        } else if (letter == ')' || letter == ']' || letter == '}') {
            depth -= depth > 0 ? 1 : 0;
        } else if (letter == separator && depth == 0) {
            pieces.push_back(trimmed(text.substr(start, at - start)));
            start = at + 1;
        }
    }
    pieces.push_back(trimmed(text.substr(start)));
    return pieces;
}

std::vector<std::string_view> parts_of(std::string_view label) {
    std::vector<std::string_view> parts = split_outside_brackets(label, '|');
    // An empty part means that the bar is something else, as in `x || y`.
    if (parts.size() == 1 || std::ranges::any_of(parts, &std::string_view::empty)) {
        return {label};
    }
    return parts;
}

std::string in_sorted_order(std::string_view label) {
    std::vector<std::string_view> parts = parts_of(label);
    std::ranges::sort(parts);
    return joined({parts.begin(), parts.end()}, "|");
}

void Spellings::add(const std::string& file, const std::vector<std::string>& labels,
                    std::vector<std::string>& warnings, Budget& budget) {
    files_.push_back(file);
    const std::size_t current = files_.size() - 1;
    std::string warning;
    std::size_t others = 0;
    for (const std::string& label : labels) {
        if (label.find('|') == std::string::npos) {
            continue;
        }
        budget.spend();
        const Spelling& first =
            first_.try_emplace(in_sorted_order(label), Spelling{label, current}).first->second;
        if (first.label == label || !reported_.insert(label).second) {
            continue;
        }
        if (!warning.empty()) {
            ++others;
            continue;
        }
        warning = fmt::format(
            "{}: warning: \"{}\" differs from \"{}\"{} only in the {} of its parts; they are read "
            "as different actions, though mCRL2 takes them for one",
            file, shortened(label, 120), shortened(first.label, 120),
            first.file == current ? "" : " in " + files_[first.file],
            parts_of(label) == parts_of(first.label) ? "spacing" : "order");
    }
    if (!warning.empty()) {
        warnings.push_back(
            others == 0 ? warning
                        : fmt::format("{} (likewise {})", warning, counted(others, "other label")));
    }
}

}  // namespace ccs
