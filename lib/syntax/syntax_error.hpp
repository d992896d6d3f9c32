#pragma once

#include <optional>
#include <string>
#include <vector>

#include "syntax/source.hpp"

namespace ccs {

/// Where a parse got furthest, and what would have let it go on.
struct ParseFailure {
    Span text;
    std::uint32_t offset;
    /// The end of the last token before `offset`.
    std::uint32_t previous_end;
    std::vector<Say> expected;
    bool is_in_program = false;
    bool is_foreign = false;

    /// The text up to the end of the last token that was read, and from the failure on.
    [[nodiscard]] std::string_view before() const {
        return text.text().substr(0, previous_end - text.offset);
    }
    [[nodiscard]] std::string_view rest() const { return text.text().substr(offset - text.offset); }
};

/// What to write for an operator of CTL or LTL, such as `AG`; or nothing.
[[nodiscard]] Message temporal_counterpart(std::string_view word);

/// Whether a text that could not be parsed seems meant for pseuCo.
[[nodiscard]] bool looks_like_pseuco(std::string_view text);

/// If the text is in another tool's language, which one.
[[nodiscard]] std::optional<InputError> foreign_language(const ParseFailure& failure);

/// The failure in a user's words, with the mend where the slip is a common one.
[[nodiscard]] InputError syntax_error(const ParseFailure& failure);

}  // namespace ccs
