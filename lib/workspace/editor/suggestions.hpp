#pragma once

#include <optional>
#include <string>
#include <vector>

#include "workspace/editor/analysis.hpp"

namespace ccs {

struct Suggestion {
    std::string word;
    /// Nothing for a keyword.
    std::optional<NameKind> kind = {};
};

/// The words that can go on from `before`, which is the analysed text up to the start of the word
/// that is being typed. It asks the parser what it expects there.
[[nodiscard]] std::vector<Suggestion> suggestions_after(const Analysis& analysis,
                                                        const std::string& before, Host& host);

}  // namespace ccs
