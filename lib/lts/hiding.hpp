#pragma once

#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace ccs {

/// What `--tau` makes silent. As in mCRL2, the name `m` covers `m(1)`, and a hidden action drops
/// out of a multi-action. It remembers which names were of use, over all the files that it sees.
class Hiding {
public:
    Hiding() = default;
    /// Each text is a list of names or labels, with commas between them. Since a label may have
    /// commas too, the whole text also stands for itself.
    explicit Hiding(const std::vector<std::string>& lists);

    [[nodiscard]] bool empty() const { return lists_.empty(); }
    /// What stays visible of a label, or "tau".
    [[nodiscard]] std::string apply(std::string_view label);
    /// The names that have matched no label so far, each once.
    [[nodiscard]] std::vector<std::string> unmatched() const;

private:
    bool matches(std::string_view text);
    bool covers(std::string_view action);

    std::vector<std::string> lists_;
    /// Keyed by `in_sorted_order`.
    std::map<std::string, bool, std::less<>> has_matched_;
};

}  // namespace ccs
