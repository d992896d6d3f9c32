#include "lts/hiding.hpp"

#include <algorithm>
#include <memory>

#include "base/text.hpp"
#include "lts/multi_action.hpp"

namespace ccs {
namespace {

std::vector<std::string_view> names_in(std::string_view list) {
    std::vector<std::string_view> names = split_outside_brackets(list, ',');
    std::erase(names, "");
    return names.empty() ? std::vector{list} : names;
}

}  // namespace

Hiding::Hiding(const std::vector<std::string>& lists) : lists_(lists) {
    for (const std::string& list : lists) {
        has_matched_.emplace(in_sorted_order(list), false);
        for (const std::string_view name : names_in(list)) {
            has_matched_.emplace(in_sorted_order(name), false);
        }
    }
}

bool Hiding::matches(std::string_view text) {
    const auto found = has_matched_.find(text);
    if (found == has_matched_.end()) {
        return false;
    }
    found->second = true;
    return true;
}

bool Hiding::covers(std::string_view action) {
    // Both are tried, so that neither of `m` and `m(1)` is taken for unmatched.
    const bool is_listed = matches(action);
    const std::size_t bracket = action.find('(');
    const bool has_arguments = bracket != std::string_view::npos && action.ends_with(')');
    return (has_arguments && matches(trimmed(action.substr(0, bracket)))) || is_listed;
}

std::string Hiding::apply(std::string_view label) {
    if (label.find('|') == std::string_view::npos) {
        return std::string(covers(label) ? "tau" : label);
    }
    const std::vector<std::string_view> parts = parts_of(label);
    std::vector<std::string> kept;
    for (const std::string_view part : parts) {
        if (!covers(part)) {
            kept.emplace_back(part);
        }
    }
    if (matches(in_sorted_order(label)) || kept.empty()) {
        return "tau";
    }
    if (kept.size() == parts.size()) {
        return std::string(label);
    }
    // The bar keeps its blanks, so that the rest is spelt as the file's other labels are.
    const std::string_view bar(std::to_address(parts[0].end()), std::to_address(parts[1].begin()));
    const std::string rest = joined(kept, bar);
    return matches(in_sorted_order(rest)) ? "tau" : rest;
}

std::vector<std::string> Hiding::unmatched() const {
    const auto is_idle = [&](std::string_view text) {
        return !has_matched_.at(in_sorted_order(text));
    };
    std::vector<std::string> names;
    for (const std::string& list : lists_) {
        for (const std::string_view name : names_in(list)) {
            if (is_idle(list) && is_idle(name) && std::ranges::find(names, name) == names.end()) {
                names.emplace_back(name);
            }
        }
    }
    return names;
}

}  // namespace ccs
