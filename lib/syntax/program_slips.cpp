#include "syntax/program_slips.hpp"

#include <algorithm>
#include <utility>

#include "base/text.hpp"
#include "syntax/recovery.hpp"

namespace ccs {

namespace {

/// Looks for the block whose `end` is missing, by the layout: its own would not stand further left
/// than it does.
class LayoutCheck {
public:
    struct Opener {
        std::size_t offset;
        std::string_view word;
        /// Of the first statement on its line.
        std::size_t column;
        bool follows_else;
    };

    /// The text starts with the program, and stops where the parse did.
    std::optional<Opener> unclosed(std::string_view text) {
        for (std::size_t at = 0; at < text.size();) {
            const std::string_view rest = text.substr(at);
            const std::string_view word = first_token(rest);
            if (rest.starts_with("//") || word == "\n") {
                at = line_ = std::min(text.find('\n', at), text.size()) + 1;
                column_.reset();
                continue;
            }
            const std::string_view after = trimmed(rest.substr(word.size(), 8));
            const bool is_label = after.starts_with(':') && !after.starts_with(":=");
            if (in_name(word[0]) && !is_label && take(word, at)) {
                return open_.back();
            }
            at += word.size();
        }
        return open_.empty() ? std::nullopt : std::optional(open_.back());
    }

private:
    /// True if the word shows that the innermost block has not been closed.
    bool take(std::string_view word, std::size_t at) {
        const bool is_first = !column_;
        column_ = column_.value_or(at - line_);
        const std::string_view previous = std::exchange(previous_, word);
        if (is_among(word, {"end", "fi", "od", "coend"}) && !open_.empty()) {
            if (is_first && *column_ < open_.back().column) {
                return true;
            }
            open_.pop_back();
        } else if (is_among(word, {"while", "for", "loop", "region", "cobegin", "process",
                                   "procedure", "monitor", "program"}) ||
                   (is_among(word, {"if", "do", "atomic"}) && (is_first || previous == "else"))) {
            open_.resize(open_.size() -
                         (word == "program" && previous == "atomic" && !open_.empty() ? 1 : 0));
            open_.push_back({at, word, *column_, previous == "else" && !is_first});
        } else if (word == "goto" && previous != "then" && !is_first && !open_.empty() &&
                   open_.back().word == "if" && open_.back().offset >= line_) {
            open_.pop_back();
        }
        return false;
    }

    std::vector<Opener> open_;
    std::size_t line_ = 0;
    std::optional<std::size_t> column_;
    std::string_view previous_;
};

class ProgramDiagnosis : ParseFailure {
public:
    explicit ProgramDiagnosis(const ParseFailure& failure)
        : ParseFailure(failure),
          before_(before()),
          rest_(rest()),
          found_(found()),
          line_(trimmed(before_.substr(before_.rfind('\n') + 1))),
          previous_(last_name(line_)) {}

    [[nodiscard]] InputError error(const Message& mismatch) const {
        if (is_unclosed()) {
            return place().error(mismatch, missing_end());
        }
        const std::string_view gap = text.text().substr(before_.size(), offset - previous_end);
        const Say hint = mend();
        if (hint == Say::nothing && expects(Say::expected_semicolon) &&
            gap.find('\n') != std::string_view::npos) {
            return after_previous().error(say(Say::missing_semicolon), say(Say::hint_semicolon));
        }
        return (hint == Say::hint_plain_end ? after_previous() : place()).error(mismatch, {hint});
    }

private:
    [[nodiscard]] bool starts(std::initializer_list<std::string_view> texts) const {
        return std::ranges::any_of(texts,
                                   [&](std::string_view each) { return rest_.starts_with(each); });
    }

    [[nodiscard]] bool is_unclosed() const {
        const bool is_query = is_among(found_, {"|", "~"}) && line_.starts_with("assert");
        const bool is_beyond =
            rest_.empty() ||
            is_among(found_, {"process", "procedure", "monitor", "mesa", "program"}) ||
            (found_ == "assert" && expects(Say::expected_program_member));
        return is_query ||
               (is_beyond && (expects(Say::expected_end_word) || expects(Say::expected_semicolon)));
    }

    [[nodiscard]] Message missing_end() const {
        std::size_t start = 0;
        for (std::size_t at = 0; at < before_.size();
             at = std::min(before_.find('\n', at), before_.size()) + 1) {
            start = starts_program(trimmed(before_.substr(at, 200))) ? at : start;
        }
        const std::optional<LayoutCheck::Opener> opener =
            LayoutCheck().unclosed(before_.substr(start));
        if (!opener) {
            return say(Say::hint_close_block);
        }
        return say(Say::hint_unclosed, opener->word,
                   text.source->line_of(text.offset + start + opener->offset),
                   opener->follows_else);
    }

    [[nodiscard]] Say mend() const {
        const std::string_view first = first_token(line_);
        const bool is_member = expects(Say::expected_program_member);
        const std::initializer_list<std::string_view> types = {"int", "integer", "bool", "boolean"};
        const std::initializer_list<std::pair<bool, Say>> mends = {
            {starts({"#", "/*", "(*"}), Say::hint_comment},
            {(first == "end" && is_among(previous_, {"if", "while", "for"})) ||
                 is_among(found_, {"endif", "endwhile", "endfor"}),
             Say::hint_plain_end},
            {first == "for" && expects(Say::expected_in), Say::hint_for},
            {found_ == "=" &&
                 (first == "var" || line_.find("semaphore ") != std::string_view::npos),
             Say::hint_declare_variable},
            {starts({":="}) && is_among(first, {"if", "while", "await", "assert"}),
             Say::hint_single_equals},
            {starts({"=", "<-", "++", "--", "+=", "-="}) || line_.ends_with("++") ||
                 line_.ends_with("--"),
             Say::hint_assign},
            {starts({"&", "!"}) || found_ == "div" || (found_ == ">" && line_.ends_with('<')) ||
                 (found_ == "|" && !expects(Say::expected_semicolon)),
             Say::hint_connectives},
            {found_ == ";" && first == "while" && expects(Say::expected_do_word), Say::hint_await},
            {found_ == "<" && expects(Say::expected_instruction), Say::hint_atomic},
            {found_ == "{" || is_among(previous_, {"begin", "repeat"}), Say::hint_blocks},
            {previous_ == "return", Say::hint_leave},
            {is_member && is_among(found_, {"const", "type", "fun"}), Say::hint_outside_program},
            {is_among(previous_, types) || (is_member && is_among(found_, types)),
             Say::hint_declare_variable},
            {is_member, Say::hint_inside_process}};
        const auto* const mend = std::ranges::find(mends, true, &std::pair<bool, Say>::first);
        return mend == mends.end() ? Say::nothing : mend->second;
    }

    std::string_view before_;
    std::string_view rest_;
    std::string_view found_;
    /// What is before it on the line of the last token, and that token.
    std::string_view line_;
    std::string_view previous_;
};

}  // namespace

InputError program_slip(const ParseFailure& failure, const Message& mismatch) {
    return ProgramDiagnosis(failure).error(mismatch);
}

}  // namespace ccs
