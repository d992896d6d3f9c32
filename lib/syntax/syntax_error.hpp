#pragma once

#include <algorithm>
#include <optional>
#include <string_view>
#include <vector>

#include "syntax/recovery.hpp"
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
    [[nodiscard]] std::string_view found() const { return first_token(rest()); }
    [[nodiscard]] bool expects(Say what) const { return std::ranges::count(expected, what) != 0; }

    [[nodiscard]] Span at_found() const {
        return {text.source, offset, static_cast<std::uint32_t>(found().size())};
    }
    [[nodiscard]] Span after_previous() const { return {text.source, previous_end, 0}; }
    /// Where to point if nothing better is known.
    [[nodiscard]] Span place() const { return rest().empty() ? after_previous() : at_found(); }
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
