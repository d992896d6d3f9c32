#include "syntax/syntax_error.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <optional>

#include "base/text.hpp"

namespace ccs {
namespace {

bool in_name(char byte) {
    return std::isalnum(static_cast<unsigned char>(byte)) != 0 || byte == '_' || byte == '\'';
}

bool is_lower(std::string_view word) {
    return !word.empty() && word[0] >= 'a' && word[0] <= 'z';
}

bool is_upper(std::string_view word) {
    return !word.empty() && word[0] >= 'A' && word[0] <= 'Z';
}

std::string with_first(std::string_view word, int (*change)(int)) {
    return static_cast<char>(change(word[0])) + std::string(word.substr(1));
}

/// The name or the one character that `text` starts with.
std::string_view first_token(std::string_view text) {
    std::size_t end = std::ranges::find_if_not(text, in_name) - text.begin();
    if (end == 0 && !text.empty()) {
        end = std::find_if_not(text.begin() + 1, text.end(), is_continuation) - text.begin();
    }
    return text.substr(0, end);
}

/// Whether a line starts with `Name :=`, `Name[x] :=` or `range Name :=`.
bool defines_as_pseuco(std::string_view line) {
    const std::size_t sign = line.find(":=");
    std::string_view head = trimmed(line.substr(0, sign));
    head = head.starts_with("range ") ? trimmed(head.substr(head.find(' '))) : head;
    const std::string_view parameters = trimmed(head.substr(first_token(head).size()));
    return sign != std::string_view::npos && !head.empty() && in_name(head[0]) &&
           (parameters.empty() || (parameters.starts_with('[') && parameters.ends_with(']')));
}

/// A file of pseuCo has definitions with `:=`, or is just a term, whose actions end in `!` or `?`.
bool is_pseuco(std::string_view file) {
    const std::string code = without_comments(file);
    const std::size_t sign = code.find('=');
    if (sign == std::string::npos) {
        return code.find_first_of("?!") != std::string::npos &&
               code.find('~') == std::string::npos && !trimmed(code).starts_with("assert");
    }
    const std::size_t start = code.rfind('\n', sign) + 1;
    return defines_as_pseuco(std::string_view(code).substr(start, sign + 1 - start));
}

class Diagnosis {
public:
    explicit Diagnosis(const ParseFailure& failure)
        : failure_(failure),
          before_(failure.text.text().substr(0, failure.previous_end - failure.text.offset)),
          rest_(failure.text.text().substr(failure.offset - failure.text.offset)),
          found_(first_token(rest_)),
          after_(trimmed(rest_.substr(found_.size()))),
          previous_(
              before_.substr(std::find_if_not(before_.rbegin(), before_.rend(), in_name).base() -
                             before_.begin())) {}

    [[nodiscard]] Error error() const {
        for (const auto slip :
             {&Diagnosis::other_language, &Diagnosis::other_spelling, &Diagnosis::other_operator,
              &Diagnosis::wrong_case, &Diagnosis::missing_semicolon, &Diagnosis::bad_action,
              &Diagnosis::unfinished_prefix}) {
            if (const std::optional<Error> known = (this->*slip)()) {
                return *known;
            }
        }
        return (rest_.empty() ? after_previous() : at_found()).error(mismatch());
    }

private:
    [[nodiscard]] bool expects(std::string_view what) const {
        return std::ranges::find(failure_.expected, what) != failure_.expected.end();
    }
    [[nodiscard]] Span range(std::size_t offset, std::size_t length) const {
        return {failure_.text.source, static_cast<std::uint32_t>(offset),
                static_cast<std::uint32_t>(length)};
    }
    [[nodiscard]] Span at_found() const { return range(failure_.offset, found_.size()); }
    [[nodiscard]] Span after_previous() const { return range(failure_.previous_end, 0); }

    [[nodiscard]] std::string mismatch() const {
        std::string found = fmt::format("'{}'", shortened(found_, 40));
        if (found_.empty()) {
            found = "the end of the text";
        } else if (std::iscntrl(static_cast<unsigned char>(found_[0])) != 0) {
            found = fmt::format("the control character {:#04x}", found_[0]);
        }
        return failure_.expected.empty() ? "did not expect " + found
                                         : fmt::format("expected {}, but found {}",
                                                       listed(failure_.expected, "or"), found);
    }

    [[nodiscard]] bool starts_statement() const {
        const std::string_view line = rest_.substr(0, rest_.find_first_of(";\n"));
        const std::size_t sign = line.find('=');
        const bool defines = sign != std::string_view::npos && line.substr(sign, 2) != "==" &&
                             line.find_first_of(".|+~<") > sign;
        return found_ == "assert" || (defines && in_name(line[0]));
    }

    /// These would be misread if they were let through.
    [[nodiscard]] std::optional<Error> other_language() const {
        const bool is_file = !failure_.text.source->name().starts_with("<") ||
                             failure_.text.source->name() == "<stdin>" ||
                             failure_.text.source->name() == "<text>";
        if (found_ == "proc" && is_upper(after_)) {
            return at_found().error(
                "this is the syntax of CWB-NC, which groups its operators differently and spells "
                "tau as 't'",
                "write 'P = ...;' with tau and 0, and check the parentheses");
        }
        if (is_file && is_pseuco(failure_.text.text())) {
            return at_found().error(
                "this is the syntax of pseuCo, which groups its operators differently and spells "
                "tau as 'i'",
                "write 'P = ...;' with 'a for a!, a for a? and tau for i, and check the "
                "parentheses");
        }
        const bool is_delay = !found_.empty() &&
                              std::isdigit(static_cast<unsigned char>(found_[0])) != 0 &&
                              after_.starts_with('.');
        if (expects("a process") && (is_delay || found_ == "$")) {
            return at_found().error("this is a delay of timed CCS, which has no meaning here");
        }
        return std::nullopt;
    }

    /// What books and other languages write for something that we have.
    [[nodiscard]] std::optional<Error> other_spelling() const {
        const bool is_truth = found_ == "true" || found_ == "false";
        const bool is_number =
            !found_.empty() && std::isdigit(static_cast<unsigned char>(found_[0])) != 0;
        const std::initializer_list<std::pair<bool, const char*>> mends = {
            {found_ == "#" || rest_.starts_with("/*") || rest_.starts_with("(*") ||
                 (found_ == "%" && !expects("';'")),
             "a comment starts with //"},

            {found_ == "=" && expects("'then'"), "compare with =="},
            {is_truth && expects("a formula"), "write tt or ff"},
            {(found_ == "tt" || found_ == "ff") && expects("a formula"),
             "in a Workbench script, write T or F"},
            {found_ == "&", "write 'and'"},
            {found_ == "/" && after_.starts_with('{'), "a restriction is written \\ {a}"},
            {is_number && expects("a process") && before_.ends_with('='),
             "to name a number, start with 'const'"}};
        for (const auto& [applies, mend] : mends) {
            if (applies) {
                return at_found().error(mismatch(), mend);
            }
        }
        return std::nullopt;
    }

    /// What they write for an operator or a value, where the mend can show the user's own names.
    [[nodiscard]] std::optional<Error> other_operator() const {
        const std::string name = shortened(previous_, 40);
        const auto up_to = [&](char end) {
            return shortened(trimmed(after_.substr(0, after_.find(end))), 40);
        };
        const bool follows_action = expects("'.'") && !previous_.empty() &&
                                    (is_lower(previous_) || previous_.starts_with('\''));
        const bool is_output = previous_.starts_with('\'');
        const auto passing = [&](const std::string& value) {
            const bool is_simple = std::ranges::all_of(value, in_name);
            return fmt::format("{}{}{}{}{}", name.substr(is_output ? 1 : 0), is_output ? '!' : '?',
                               is_simple ? "" : "(", value, is_simple ? "" : ")");
        };
        std::string mend;
        if (follows_action && found_ == "(") {
            mend = fmt::format("receive a value with c?x, and send one with c!v: write {}",
                               passing(up_to(')')));
        } else if (follows_action && !found_.empty() && in_name(found_[0]) &&
                   after_.starts_with('.') &&
                   before_.size() + 1 == failure_.offset - failure_.text.offset) {
            mend =
                fmt::format("if '{}' is a value, write {}; if it is an action, put '.' before it",
                            shortened(found_, 40), passing(shortened(found_, 40)));
        } else if (found_ == "<" && (before_.ends_with('!') || before_.ends_with('?'))) {
            mend = fmt::format("a tuple stands in round brackets: ({})", up_to('>'));
        } else if (found_ == "|" && before_.ends_with('|') && expects("a process")) {
            mend = "parallel composition is a single |";
        } else if (found_.starts_with('\'') && expects("a channel name") && in_braces()) {
            mend = "a channel in a set stands for both its directions: leave out the apostrophe";
        } else if ((found_ == "?" || found_ == "!") && expects("'}'")) {
            mend =
                fmt::format("a set has bare channels, and covers both directions: write {}", name);
        } else if (rest_.starts_with("->") && expects("'/'")) {
            mend = fmt::format("a relabelling is written [new/old]: write [{}/{}]",
                               shortened(first_token(trimmed(rest_.substr(2))), 40), name);
        } else if (found_ == "." && before_.ends_with(')') && !expects("'.'")) {
            mend =
                "only an action can stand before '.': put what follows into each branch, as in "
                "a.c.0 + b.c.0";
        } else if (expects("a variable") && !found_.empty() && in_name(found_[0]) &&
                   !is_upper(found_) && !is_lower(found_)) {
            mend =
                "a parameter is a variable: write one definition with cases, as in C(n) = if n == "
                "0 then P else Q";
        } else if (!found_.empty() && !starts_statement() &&
                   (in_name(found_[0]) || found_ == "<" || found_ == "[")) {
            // An operator of CTL reads as a prop, so the mistake shows after it.
            mend = temporal_counterpart(previous_);
        }
        return mend.empty() ? std::nullopt : std::optional(at_found().error(mismatch(), mend));
    }

    [[nodiscard]] bool in_braces() const {
        const std::size_t bracket = before_.find_last_of("{}");
        return bracket != std::string_view::npos && before_[bracket] == '{';
    }

    [[nodiscard]] std::optional<Error> wrong_case() const {
        const bool defines = expects("a definition or an assert") && starts_statement() &&
                             (after_.starts_with('=') || after_.starts_with('('));
        if (is_lower(found_) && (defines || expects("a name that starts with a capital"))) {
            return at_found().error(
                fmt::format("the name '{}' must start with a capital", shortened(found_, 40)),
                fmt::format("write '{}'", shortened(with_first(found_, std::toupper), 40)));
        }
        if (is_lower(found_) && expects("a definition or an assert")) {
            return at_found().error(
                mismatch(), suggestion(found_, {"agent", "assert", "const", "fun", "import", "prop",
                                                "set", "type"}));
        }
        if (is_upper(found_) && (expects("a channel name") || expects("a variable"))) {
            return at_found().error(mismatch(), "channels and variables start in lower case");
        }
        if (found_ == "." && is_upper(previous_) && !expects("'.'")) {
            return range(failure_.previous_end - previous_.size(), previous_.size())
                .error(fmt::format("only an action can stand before '.', and '{}' is a process",
                                   shortened(previous_, 40)),
                       fmt::format("an action starts in lower case: '{}'; CCS cannot run one "
                                   "process after another",
                                   shortened(with_first(previous_, std::tolower), 40)));
        }
        return std::nullopt;
    }

    [[nodiscard]] std::optional<Error> missing_semicolon() const {
        if (expects("';'") && !found_.empty() && starts_statement()) {
            return after_previous().error("expected ';' at the end of the statement",
                                          "add ';' here");
        }
        return std::nullopt;
    }

    [[nodiscard]] std::optional<Error> bad_action() const {
        if (found_ == "." && (before_.ends_with('!') || before_.ends_with('?'))) {
            return at_found().error(
                fmt::format("expected a {} after '{}'",
                            before_.ends_with('!') ? "value" : "pattern", before_.back()),
                "without a value, write 'a to send and a to receive; if '!' and '?' are letters "
                "of a name, as in CAAL, use --dialect caal");
        }
        if (found_ == "tau" && expects("a channel name")) {
            return at_found().error("'tau' is not a channel",
                                    "it has no co-name, and cannot be restricted or renamed");
        }

        return std::nullopt;
    }

    [[nodiscard]] std::optional<Error> unfinished_prefix() const {
        const bool ends = found_.empty() || found_ == "else" || starts_statement() ||
                          std::string_view(";+|)~=<\\").find(found_[0]) != std::string_view::npos;
        if (!expects("'.'") || !ends) {
            return std::nullopt;
        }
        std::string hint = "add '.0' here to stop after it";
        const bool is_sent = before_.substr(0, before_.size() - previous_.size()).ends_with('!');
        if (previous_ == "nil" || previous_ == "stop") {
            hint = "the process that does nothing is 0";
        } else if (is_sent) {
            hint += found_ == "+" ? ", or put a sum to be sent in parentheses: c!(x + 1)" : "";
        } else if (is_lower(previous_) && previous_ != "tau") {
            hint = fmt::format("write '{}.0' to stop after it, or '{}' if it is a process",
                               shortened(previous_, 40),
                               shortened(with_first(previous_, std::toupper), 40));
        }
        return after_previous().error("expected '.' and a process after the action", hint);
    }

    const ParseFailure& failure_;
    std::string_view before_;
    std::string_view rest_;
    std::string_view found_;
    std::string_view after_;
    std::string_view previous_;
};

}  // namespace

std::string temporal_counterpart(std::string_view word) {
    using Counterpart = std::pair<std::string_view, std::string_view>;
    constexpr auto counterparts = std::to_array<Counterpart>({{"AG", "always F"},
                                                              {"G", "always F"},
                                                              {"EF", "possibly F"},
                                                              {"AF", "eventually F"},
                                                              {"EG", "not eventually not F"},
                                                              {"AX", "[-]F"},
                                                              {"EX", "<->F"}});
    const auto* const found = std::ranges::find(counterparts, word, &Counterpart::first);
    return found == counterparts.end() ? ""
                                       : fmt::format("for {} F, write '{}'", word, found->second);
}

Error syntax_error(const ParseFailure& failure) {
    return Diagnosis(failure).error();
}

}  // namespace ccs
