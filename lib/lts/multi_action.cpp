#include "lts/multi_action.hpp"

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

void Spellings::add(const std::string& file, const std::vector<ActionLabel>& labels,
                    Diagnostics& warnings, Budget& budget) {
    files_.push_back(file);
    const std::size_t current = files_.size() - 1;
    Message found;
    std::size_t others = 0;
    for (const ActionLabel& each : labels) {
        const std::string& label = each.text();
        if (label.find('|') == std::string::npos) {
            continue;
        }
        budget.spend();
        const Spelling& first =
            first_.try_emplace(in_sorted_order(label), Spelling{label, current}).first->second;
        if (first.label == label || !reported_.insert(label).second) {
            continue;
        }
        if (!found.empty()) {
            ++others;
            continue;
        }
        found = say(Say::multi_action_spellings, shortened(label, 120), shortened(first.label, 120),
                    first.file == current ? Message() : say(Say::in_file, files_[first.file]),
                    parts_of(label) == parts_of(first.label));
    }
    if (!found.empty()) {
        warnings.push_back(
            warning(others == 0 ? found : say(Say::likewise_others, found, others), {file}));
    }
}

}  // namespace ccs
