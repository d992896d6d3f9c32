#include "workspace/editor/program_suggestions.hpp"

#include <algorithm>
#include <cctype>
#include <ranges>

#include "analysis/programs/outline.hpp"
#include "base/text.hpp"
#include "syntax/recovery.hpp"

namespace ccs {

namespace {

using Pieces = std::vector<std::string_view>;

bool is_name(std::string_view token) {
    return std::isalpha(static_cast<unsigned char>(token[0])) != 0;
}

/// Whether a value must follow.
bool needs_operand(std::string_view token) {
    return is_among(
        token, {"if", "elsif", "while", "await", "assert", "when", "in", "not", "and", "or", "(",
                "[",  ",",     "=",     "<",     "+",      "-",    "*",  "/",   "%",   "!"});
}

/// The tokens after the innermost bracket that is still open, with that. None if there is none.
std::span<const std::string_view> within(std::span<const std::string_view> tokens,
                                         std::string_view opening, std::string_view closing) {
    std::size_t depth = 0;
    for (std::size_t at = tokens.size(); at-- > 0;) {
        if (tokens[at] == opening && depth-- == 0) {
            return tokens.subspan(at);
        }
        depth += tokens[at] == closing ? 1 : 0;
    }
    return {};
}

/// The name before a dot and any arguments, as in `P(1).`.
std::string_view owner_before(std::span<const std::string_view> tokens) {
    if (!tokens.empty() && tokens.back() == ")") {
        tokens = tokens.first(tokens.size() - 1);
        tokens = tokens.first(tokens.size() - within(tokens, "(", ")").size());
    }
    return tokens.empty() ? "" : tokens.back();
}

}  // namespace

std::vector<std::string_view> tokens_of(std::string_view text) {
    Pieces tokens;
    while (!text.empty()) {
        const std::string_view token =
            text.starts_with("//") ? text.substr(0, text.find('\n')) : first_token(text);
        if (!token.starts_with("//") && std::isspace(static_cast<unsigned char>(token[0])) == 0) {
            tokens.push_back(token);
        }
        text.remove_prefix(token.size());
    }
    return tokens;
}

std::vector<Suggestion> names_in_program(std::string_view start) {
    const Pieces tokens = tokens_of(start);
    std::vector<Suggestion> names;
    // In a list of names that are being declared, each follows the keyword or a comma.
    bool declares = false;
    for (std::size_t at = 1; at < tokens.size(); ++at) {
        const std::string_view last = tokens[at - 1];
        const std::string_view next = at + 1 < tokens.size() ? tokens[at + 1] : "";
        const bool is_assigned = next == ":" && at + 2 < tokens.size() && tokens[at + 2] == "=";
        declares = is_among(last, {"var", "semaphore", "condition", "for"}) ||
                   (last == "(" && at >= 3 &&
                    is_among(tokens[at - 3], {"program", "process", "procedure"})) ||
                   (declares && !is_among(last, {";", ")", "=", "do"}));
        if (!is_name(tokens[at]) || is_among(tokens[at], {"var", "chan"})) {
            continue;
        }
        const std::string name(tokens[at]);
        if (last == "procedure") {
            names.push_back({name, NameKind::procedure});
        } else if (last == "monitor") {
            names.push_back({name, NameKind::program_part});
        } else if (declares &&
                   (is_among(last, {"(", ",", "var", "semaphore", "condition", "for"}))) {
            names.push_back({name, NameKind::program_variable});
        } else if (next == ":" && !is_assigned && !declares) {
            names.push_back({name, NameKind::label});
        }
    }
    return names;
}

Expectation expectation_in_program(std::string_view start) {
    using enum NameKind;
    const Pieces tokens = tokens_of(start);
    const std::string_view last = tokens.back();
    const std::string_view before = tokens.size() > 1 ? tokens[tokens.size() - 2] : "";
    if (is_among(last, {"program", "process", "procedure", "monitor", "var", "semaphore",
                        "condition", "for"})) {
        return {};
    }
    if (last == "goto") {
        return {{label}};
    }
    if (last == "." && before != ".") {
        return {{procedure}};
    }
    Expectation value = expectation_of(Say::expected_value);
    value.names.push_back(program_variable);
    value.keywords.insert(value.keywords.end(), {"not", "any"});
    if (needs_operand(last) || last == "." || (last == ">" && before != "-")) {
        return value;
    }
    // A colon ends a label, or starts a domain.
    Expectation statement{
        {program_variable, procedure, program_part},
        {"var",    "semaphore", "condition", "process",  "procedure",   "monitor", "end",
         "if",     "then",      "else",      "elsif",    "while",       "for",     "in",
         "do",     "loop",      "atomic",    "await",    "assert",      "goto",    "skip",
         "wait",   "signal",    "broadcast", "critical", "noncritical", "region",  "when",
         "action", "cobegin",   "coend",     "and",      "or"}};
    if (last == ":") {
        statement.names.insert(statement.names.end(), {type, constant});
        statement.keywords.emplace_back("Bool");
    }
    return statement;
}

std::optional<std::vector<Suggestion>> names_in_condition(const Analysis& analysis,
                                                          std::string_view statement) {
    const Pieces tokens = tokens_of(statement);
    const std::span<const std::string_view> condition = within(tokens, "{", "}");
    programs::Outline outline;
    for (const Syntax& each : analysis.statements() | std::views::filter(programs::is_program)) {
        outline.add(each.last());
    }
    if (condition.empty() || outline.processes.empty()) {
        return std::nullopt;
    }
    const bool is_selecting = condition.back() == ".";
    const std::string owner =
        is_selecting ? std::string(owner_before(condition.first(condition.size() - 1))) + "." : "";
    std::vector<Suggestion> names;
    for (const auto& [name, is_array] : outline.variables) {
        if (name.starts_with(owner)) {
            const std::size_t dot = name.find('.', owner.size());
            names.push_back(
                {name.substr(owner.size(), dot - owner.size()),
                 dot == std::string::npos ? NameKind::program_variable : NameKind::program_part});
        }
    }
    if (!is_selecting) {
        names.push_back({"at"});
        for (const auto& [name, arities] : outline.processes) {
            names.push_back({name, NameKind::program_part});
        }
        for (const std::string& label : outline.labels) {
            names.push_back({label, NameKind::label});
        }
    }
    return names;
}

}  // namespace ccs
