#include "syntax/syntax_error.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <optional>

#include "base/text.hpp"
#include "syntax/program_slips.hpp"
#include "syntax/recovery.hpp"

namespace ccs {
namespace {

bool is_lower(std::string_view word) {
    return !word.empty() && word[0] >= 'a' && word[0] <= 'z';
}

bool is_upper(std::string_view word) {
    return !word.empty() && word[0] >= 'A' && word[0] <= 'Z';
}

std::string with_first(std::string_view word, int (*change)(int)) {
    return static_cast<char>(change(word[0])) + std::string(word.substr(1));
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

class Diagnosis : ParseFailure {
public:
    explicit Diagnosis(const ParseFailure& failure)
        : ParseFailure(failure),
          before_(before()),
          rest_(rest()),
          found_(found()),
          after_(trimmed(rest_.substr(found_.size()))),
          previous_(last_name(before_)) {}

    [[nodiscard]] InputError error() const {
        if (is_in_program) {
            return program_slip(*this, mismatch());
        }
        if (is_foreign) {
            return place().error(mismatch());
        }
        for (const auto slip : {&Diagnosis::dangling_operator, &Diagnosis::other_message_form,
                                &Diagnosis::other_spelling, &Diagnosis::other_operator,
                                &Diagnosis::wrong_case, &Diagnosis::missing_semicolon,
                                &Diagnosis::bad_action, &Diagnosis::unfinished_prefix}) {
            if (const std::optional<InputError> known = (this->*slip)()) {
                return *known;
            }
        }
        return place().error(mismatch());
    }

    [[nodiscard]] std::optional<InputError> other_language() const {
        if (is_in_program || is_foreign) {
            return std::nullopt;
        }
        const bool is_file = !text.source->name().starts_with("<") ||
                             text.source->name() == "<stdin>" || text.source->name() == "<text>";
        if (found_ == "proc" && is_upper(after_)) {
            return at_found().error(say(Say::foreign_import, 1), say(Say::hint_convert));
        }
        if (is_file && looks_like_pseuco(text.text())) {
            return at_found().error(say(Say::foreign_import, 0), say(Say::hint_convert));
        }
        const bool is_delay = !found_.empty() &&
                              std::isdigit(static_cast<unsigned char>(found_[0])) != 0 &&
                              after_.starts_with('.');
        if (expects(Say::expected_process) && (is_delay || found_ == "$")) {
            return at_found().error(say(Say::workbench_time));
        }
        return std::nullopt;
    }

private:
    [[nodiscard]] Span range(std::size_t start, std::size_t length) const {
        return {text.source, static_cast<std::uint32_t>(start), static_cast<std::uint32_t>(length)};
    }

    [[nodiscard]] Message mismatch() const {
        Message met = say(Say::quoted_text, shortened(found_, 40));
        if (found_.empty()) {
            met = say(Say::end_of_text);
        } else if (std::iscntrl(static_cast<unsigned char>(found_[0])) != 0) {
            met = say(Say::control_character, fmt::format("{:#04x}", found_[0]));
        }
        std::vector<Message> wanted;
        wanted.reserve(expected.size());
        for (const Say each : expected) {
            wanted.push_back({each});
        }
        return wanted.empty() ? say(Say::unexpected, met) : say(Say::mismatch, wanted, met);
    }

    /// The name that the next line defines has been read as the missing operand.
    [[nodiscard]] std::optional<InputError> dangling_operator() const {
        const std::size_t line = before_.rfind('\n') + 1;
        const std::string_view above =
            before_.substr(0, before_.substr(0, line).find_last_not_of(" \t\r\n") + 1);
        if (found_ != "=" || above.empty() ||
            std::string_view("+|.").find(above.back()) == std::string_view::npos ||
            above.find_first_of("/*", above.rfind('\n') + 1) != std::string_view::npos ||
            !starts_statement(trimmed(text.text().substr(line)))) {
            return std::nullopt;
        }
        return range(text.offset + above.size() - 1, 1)
            .error(say(Say::dangling_operator, above.substr(above.size() - 1)),
                   say(Say::hint_finish_statement));
    }

    /// Slips with constructors, `case`, `when`, slices, ends and `until`.
    [[nodiscard]] std::optional<InputError> other_message_form() const {
        const std::string_view statement = trimmed(before_.substr(before_.rfind(';') + 1));
        const auto has = [&](std::string_view word) {
            return statement.find(word) != std::string_view::npos;
        };
        const bool is_in_arms = has("case ") && has(" of") && in_braces();
        const bool is_in_type = statement.starts_with("type ") || has("\ntype ");
        const std::initializer_list<std::pair<bool, Say>> mends = {
            {found_ == "=" && has(" when ") && !rest_.starts_with("=>"), Say::hint_compare},
            {(found_ == "if" || found_ == "where") &&
                 (expects(Say::expected_arm_arrow) || (expects(Say::expected_dot) && has("?"))),
             Say::hint_when},
            {found_ == "when", Say::hint_when_only_input},
            {expects(Say::expected_of) || expects(Say::expected_arm_arrow) ||
                 (is_in_arms && rest_.starts_with("=>")) || (has("case ") && previous_ == "of") ||
                 (previous_ == "case" && expects(Say::expected_dot) &&
                  rest_.find(" of") < rest_.find(';')),
             Say::hint_case},
            {is_in_type && (found_ == "|" || found_ == ":" || found_ == "("),
             Say::hint_message_type},
            {found_ == ":" && expects(Say::expected_close_square), Say::hint_slice},
            {(previous_ == "end" && expects(Say::expected_dot)) ||
                 (statement.starts_with("end ") && expects(Say::expected_equals)),
             Say::hint_mark_end},
            {found_ == "end" && expects(Say::expected_formula), Say::hint_terminated},
            {has("|=") &&
                 (found_ == "U" || (found_ == "until" && !expects(Say::expected_semicolon))),
             Say::hint_until}};
        for (const auto& [applies, mend] : mends) {
            if (applies) {
                return at_found().error(mismatch(), say(mend));
            }
        }
        return std::nullopt;
    }

    /// What books and other languages write for something that we have.
    [[nodiscard]] std::optional<InputError> other_spelling() const {
        const bool is_truth = found_ == "true" || found_ == "false";
        const bool is_number =
            !found_.empty() && std::isdigit(static_cast<unsigned char>(found_[0])) != 0;
        const std::initializer_list<std::pair<bool, Message>> mends = {
            {found_ == "#" || rest_.starts_with("/*") || rest_.starts_with("(*") ||
                 (found_ == "%" && !expects(Say::expected_semicolon)),
             say(Say::hint_comment)},

            {found_ == "=" && expects(Say::expected_then), say(Say::hint_compare)},
            {is_truth && expects(Say::expected_formula), say(Say::hint_truth)},
            {(found_ == "tt" || found_ == "ff") && expects(Say::expected_formula),
             say(Say::hint_workbench_truth)},
            {found_ == "&", say(Say::hint_and)},
            {is_lower(found_) && expects(Say::expected_formula) &&
                 (after_.empty() ||
                  std::string_view("=<>!)[").find(after_[0]) != std::string_view::npos ||
                  after_.starts_with("and ") || after_.starts_with("or ")),
             say(Say::hint_braces)},

            {found_ == "/" && after_.starts_with('{'), say(Say::hint_restriction)},
            {found_ == "{" && expects(Say::expected_process) && before_.ends_with('='),
             say(Say::hint_set_or_type)},
            {is_number && expects(Say::expected_process) && before_.ends_with('='),
             say(Say::hint_const)}};
        for (const auto& [applies, mend] : mends) {
            if (applies) {
                return at_found().error(mismatch(), mend);
            }
        }
        return std::nullopt;
    }

    /// What they write for an operator or a value, where the mend can show the user's own names.
    [[nodiscard]] std::optional<InputError> other_operator() const {
        const std::string name = shortened(previous_, 40);
        const auto up_to = [&](char end) {
            return shortened(trimmed(after_.substr(0, after_.find(end))), 40);
        };
        const bool follows_action = expects(Say::expected_dot) && !previous_.empty() &&
                                    (is_lower(previous_) || previous_.starts_with('\''));
        const bool is_output = previous_.starts_with('\'');
        const auto passing = [&](const std::string& value) {
            const bool is_simple = std::ranges::all_of(value, in_name);
            return fmt::format("{}{}{}{}{}", name.substr(is_output ? 1 : 0), is_output ? '!' : '?',
                               is_simple ? "" : "(", value, is_simple ? "" : ")");
        };
        Message mend;
        if (follows_action && found_ == "(") {
            const std::string channel = name.substr(is_output ? 1 : 0);
            mend = is_output ? mend : say(Say::hint_milner_output, channel, channel);
        } else if (follows_action && !found_.empty() && in_name(found_[0]) &&
                   after_.starts_with('.') && before_.size() + 1 == offset - text.offset) {
            mend = say(Say::hint_value_or_action, shortened(found_, 40),
                       passing(shortened(found_, 40)));
        } else if (found_ == "<" && (before_.ends_with('!') || before_.ends_with('?'))) {
            mend = say(Say::hint_tuple, up_to('>'));
        } else if (found_ == "|" && before_.ends_with('|') && expects(Say::expected_process)) {
            mend = say(Say::hint_single_bar);
        } else if (found_.starts_with('\'') && expects(Say::expected_channel) && in_braces()) {
            mend = say(Say::hint_no_apostrophe);
        } else if ((found_ == "?" || found_ == "!") && expects(Say::expected_close_brace)) {
            mend = say(Say::hint_bare_channels, name);
        } else if (rest_.starts_with("->") && expects(Say::expected_slash)) {
            mend = say(Say::hint_relabelling, shortened(first_token(trimmed(rest_.substr(2))), 40),
                       name);
        } else if (found_ == "." && before_.ends_with(')') && !expects(Say::expected_dot)) {
            mend = say(Say::hint_only_action);
        } else if (expects(Say::expected_variable) && !found_.empty() && in_name(found_[0]) &&
                   !is_upper(found_) && !is_lower(found_)) {
            mend = say(Say::hint_cases);
        } else if (!found_.empty() && !starts_statement(rest_) &&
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

    [[nodiscard]] std::optional<InputError> wrong_case() const {
        const bool defines = expects(Say::expected_statement) && starts_statement(rest_) &&
                             (after_.starts_with('=') || after_.starts_with('('));
        if (is_lower(found_) && (defines || expects(Say::expected_capital_name))) {
            return at_found().error(
                say(Say::needs_capital, shortened(found_, 40)),
                say(Say::hint_write, shortened(with_first(found_, std::toupper), 40)));
        }
        if (is_lower(found_) && expects(Say::expected_statement)) {
            return at_found().error(mismatch(),
                                    suggestion(found_, {"agent", "assert", "const", "fun", "import",
                                                        "program", "prop", "set", "type"}));
        }
        if (is_upper(found_) &&
            (expects(Say::expected_channel) || expects(Say::expected_variable))) {
            return at_found().error(mismatch(), say(Say::hint_lower_case));
        }
        if (found_ == "." && is_upper(previous_) && !expects(Say::expected_dot)) {
            return range(previous_end - previous_.size(), previous_.size())
                .error(
                    say(Say::process_before_dot, shortened(previous_, 40)),
                    say(Say::hint_no_sequence, shortened(with_first(previous_, std::tolower), 40)));
        }
        return std::nullopt;
    }

    [[nodiscard]] std::optional<InputError> missing_semicolon() const {
        if (expects(Say::expected_semicolon) && !found_.empty() && starts_statement(rest_)) {
            return after_previous().error(say(Say::missing_semicolon), say(Say::hint_semicolon));
        }
        return std::nullopt;
    }

    [[nodiscard]] std::optional<InputError> bad_action() const {
        if (found_ == "." && (before_.ends_with('!') || before_.ends_with('?'))) {
            return at_found().error(say(Say::missing_payload, before_.ends_with('!')),
                                    say(Say::hint_bare_send));
        }
        if (found_ == "tau" && expects(Say::expected_channel)) {
            return at_found().error(say(Say::tau_is_no_channel), say(Say::hint_tau_is_no_channel));
        }

        return std::nullopt;
    }

    [[nodiscard]] std::optional<InputError> unfinished_prefix() const {
        const bool ends = found_.empty() || found_ == "else" || starts_statement(rest_) ||
                          std::string_view(";+|)~=<\\").find(found_[0]) != std::string_view::npos;
        if (!expects(Say::expected_dot) || !ends) {
            return std::nullopt;
        }
        Message hint = say(Say::hint_stop);
        const bool is_sent = before_.substr(0, before_.size() - previous_.size()).ends_with('!');
        if (previous_ == "nil" || previous_ == "stop") {
            hint = say(Say::hint_nil);
        } else if (is_sent) {
            hint = found_ == "+" ? say(Say::hint_stop_or_sum) : hint;
        } else if (is_lower(previous_) && previous_ != "tau") {
            hint = say(Say::hint_stop_or_process, shortened(previous_, 40),
                       shortened(with_first(previous_, std::toupper), 40));
        }
        return after_previous().error(say(Say::missing_dot), hint);
    }

    std::string_view before_;
    std::string_view rest_;
    std::string_view found_;
    std::string_view after_;
    std::string_view previous_;
};

}  // namespace

// A file of pseuCo has definitions with `:=`, or is just a term, whose actions end in `!` or `?`.
bool looks_like_pseuco(std::string_view file) {
    const std::string code = without_comments(file);
    if (code.find("program ") != std::string::npos) {
        return false;
    }
    const std::size_t sign = code.find('=');
    if (sign == std::string::npos) {
        return code.find_first_of("?!") != std::string::npos &&
               code.find('~') == std::string::npos && !trimmed(code).starts_with("assert");
    }
    const std::size_t start = code.rfind('\n', sign) + 1;
    return defines_as_pseuco(std::string_view(code).substr(start, sign + 1 - start));
}

Message temporal_counterpart(std::string_view word) {
    using Counterpart = std::pair<std::string_view, std::string_view>;
    constexpr auto counterparts = std::to_array<Counterpart>({{"AG", "always F"},
                                                              {"G", "always F"},
                                                              {"EF", "possibly F"},
                                                              {"AF", "eventually F"},
                                                              {"EG", "not eventually not F"},
                                                              {"AX", "[-]F"},
                                                              {"EX", "<->F"}});
    const auto found = std::ranges::find(counterparts, word, &Counterpart::first);
    return found == counterparts.end() ? Message() : say(Say::hint_temporal, word, found->second);
}

std::optional<InputError> foreign_language(const ParseFailure& failure) {
    return Diagnosis(failure).other_language();
}

InputError syntax_error(const ParseFailure& failure) {
    return Diagnosis(failure).error();
}

}  // namespace ccs
