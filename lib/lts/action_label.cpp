#include "lts/action_label.hpp"

#include <algorithm>
#include <cctype>

namespace ccs {

namespace {

/// Whether two values are the same but for parts that the first has as `_`.
bool fits_wildcards(std::string_view pattern, std::string_view text) {
    constexpr std::string_view opening = "([,";
    std::size_t at = 0;
    for (std::size_t next = 0; next < pattern.size(); ++next) {
        if (pattern[next] != '_' ||
            (next > 0 && opening.find(pattern[next - 1]) == std::string_view::npos)) {
            if (at == text.size() || text[at++] != pattern[next]) {
                return false;
            }
            continue;
        }
        const std::size_t start = at;
        for (int depth = 0; at < text.size(); ++at) {
            depth += text[at] == '(' || text[at] == '['   ? 1
                     : text[at] == ')' || text[at] == ']' ? -1
                                                          : 0;
            if (depth < 0 || (depth == 0 && text[at] == ',')) {
                break;
            }
        }
        if (at == start) {
            return false;
        }
    }
    return at == text.size();
}

}  // namespace

ActionLabel::ActionLabel(std::string_view channel, std::string_view indices, bool is_output,
                         std::string_view value, std::vector<std::string> symbols)
    : symbols_(std::move(symbols)),
      is_output_(is_output),
      has_bar_(is_output && value.empty()),
      has_wildcard_(std::ranges::count(symbols_, "_") != 0) {
    channel_end_ = text_.append(has_bar_ ? "'" : "").append(channel).size();
    indices_end_ = text_.append(indices).size();
    text_.append(value.empty() ? "" : is_output ? "!" : "?").append(value);
}

ActionLabel ActionLabel::read(std::string_view text) {
    const bool has_bar = text.starts_with('\'');
    std::string_view rest = text.substr(has_bar ? 1 : 0);
    const auto take = [&](std::size_t size) {
        const std::string_view taken = rest.substr(0, size);
        rest.remove_prefix(taken.size());
        return taken;
    };
    const std::string_view channel =
        take(std::ranges::find_if(rest,
                                  [](unsigned char letter) {
                                      return std::isalnum(letter) == 0 &&
                                             std::string_view("_'#^-").find(letter) ==
                                                 std::string_view::npos;
                                  }) -
             rest.begin());
    const std::string_view indices = take(rest.starts_with('[') ? rest.find_first_of("!?") : 0);
    const bool has_value = rest.size() > 1 && (rest[0] == '!' || rest[0] == '?') && !has_bar;
    if (channel.empty() || std::islower(static_cast<unsigned char>(channel[0])) == 0 ||
        channel == "tau" || (!indices.empty() && !indices.ends_with(']')) ||
        (!rest.empty() && !has_value)) {
        return ActionLabel(std::string(text));
    }
    return {channel, indices, has_bar || rest.starts_with('!'), rest.substr(has_value ? 1 : 0)};
}

bool ActionLabel::covers(const ActionLabel& other) const {
    if (channel().empty()) {
        return *this == other;
    }
    const auto fits = [&](std::string_view mine, std::string_view theirs) {
        return mine.empty() || (has_wildcard_ ? fits_wildcards(mine, theirs) : mine == theirs);
    };
    return channel() == other.channel() && is_output_ == other.is_output_ &&
           fits(indices(), other.indices()) && fits(value(), other.value());
}

}  // namespace ccs
