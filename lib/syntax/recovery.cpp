#include "syntax/recovery.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <utility>

#include "base/text.hpp"

namespace ccs {
namespace {

std::string_view after_blanks(std::string_view text) {
    return text.substr(std::min(text.find_first_not_of(" \t"), text.size()));
}

/// Whether parameters, if any, and the sign of a definition come next.
bool is_being_defined(std::string_view text) {
    // Enough for any list of parameters, and it keeps a search through a long text linear.
    constexpr std::size_t reach = 400;
    text = after_blanks(text.substr(0, reach));
    if (text.starts_with('(')) {
        text = after_blanks(text.substr(std::min(text.find(')'), text.size() - 1) + 1));
    } else if (text.starts_with("min=") || text.starts_with("max=")) {
        return true;
    }
    return text.starts_with(":=") ||
           (text.starts_with('=') && !text.starts_with("==") && !text.starts_with("=>"));
}

/// Much in a program looks like a statement of the model. After one, only these are taken for it.
std::size_t after_program(std::string_view text, std::size_t failure) {
    constexpr auto openers =
        std::to_array<std::string_view>({"agent", "const", "fun", "import", "prop", "set", "type"});
    for (std::size_t at = text.substr(0, failure).rfind('\n') + 1; at < text.size();) {
        const std::size_t end = std::min(text.find('\n', at), text.size());
        const std::string_view line = text.substr(at, end - at);
        const std::string_view word = first_token(line);
        const bool is_claim = word == "assert" && (line.find("|=") != std::string_view::npos ||
                                                   line.find('~') != std::string_view::npos);
        const bool defines = line.find(":=") == std::string_view::npos && starts_statement(line) &&
                             (std::ranges::count(openers, word) != 0 ||
                              std::isupper(static_cast<unsigned char>(word[0])) != 0);
        if (at > 0 && (is_claim || defines || starts_program(line))) {
            return at;
        }
        at = end + 1;
    }
    return text.size();
}

}  // namespace

bool starts_program(std::string_view text) {
    text =
        first_token(text) == "atomic" ? after_blanks(text.substr(first_token(text).size())) : text;
    const std::string_view word = first_token(text);
    const std::string_view rest = after_blanks(text.substr(word.size()));
    return word == "program" && !rest.empty() && in_name(rest[0]);
}

bool in_name(char byte) {
    return std::isalnum(static_cast<unsigned char>(byte)) != 0 || byte == '_' || byte == '\'';
}

std::string_view first_token(std::string_view text) {
    std::size_t end = std::ranges::find_if_not(text, in_name) - text.begin();
    if (end == 0 && !text.empty()) {
        end = std::find_if_not(text.begin() + 1, text.end(), is_continuation) - text.begin();
    }
    return text.substr(0, end);
}

std::string_view last_name(std::string_view text) {
    return text.substr(text.rend() - std::find_if_not(text.rbegin(), text.rend(), in_name));
}

bool starts_statement(std::string_view text) {
    constexpr auto declarers = std::to_array<std::string_view>(
        {"agent", "const", "end", "fun", "prop", "relabel", "set", "termination", "type"});
    const std::string_view word = first_token(text);
    const std::string_view rest = after_blanks(text.substr(word.size()));
    if (word.empty() || std::isalpha(static_cast<unsigned char>(word[0])) == 0) {
        return false;
    }
    if (word == "assert" || word == "import") {
        return rest.find_first_of(".!?") != 0;
    }
    const bool declares =
        std::ranges::count(declarers, word) != 0 && !rest.empty() && in_name(rest[0]);
    return declares || is_being_defined(rest) || starts_program(text);
}

std::size_t next_statement(std::string_view text, std::size_t failure) {
    if (starts_program(text)) {
        return after_program(text, failure);
    }
    // After a missing operand, the name that the next line defines is read in its place.
    const std::size_t failed_line = text.substr(0, failure).rfind('\n') + 1;
    bool is_line_start = false;
    bool has_ended = false;
    for (std::size_t at = 0; at < text.size(); ++at) {
        const std::string_view rest = text.substr(at);
        if (rest.starts_with("//") || (rest[0] == '*' && (is_line_start || has_ended))) {
            at = std::min(text.find('\n', at), text.size()) - 1;
        } else if (std::isspace(static_cast<unsigned char>(rest[0])) != 0) {
            is_line_start = is_line_start || rest[0] == '\n';
        } else {
            // What follows a stray semicolon is not a statement, unless it looks like one.
            const bool is_flush =
                has_ended && text[at - 1] == '\n' &&
                std::isalpha(static_cast<unsigned char>(rest[0])) != 0 &&
                !after_blanks(rest.substr(first_token(rest).size())).starts_with('.');
            const bool may_start = has_ended || (is_line_start && at >= failed_line);
            if (is_flush || (may_start && starts_statement(rest))) {
                return at;
            }
            has_ended = rest[0] == ';' && at >= failure;
            is_line_start = false;
        }
    }
    return text.size();
}

bool may_be_import(std::string_view statement) {
    return first_token(statement) == "import" ||
           (!starts_program(statement) &&
            statement.find_first_of("=~(+|") == std::string_view::npos);
}

std::vector<std::string> names_meant_in(std::string_view statement) {
    // Formulas may name anything in a program.
    const std::size_t heading = starts_program(statement) ? statement.size()
                                : first_token(statement) == "assert"
                                    ? 0
                                    : statement.find_first_of("=.;+|(\n");
    const std::size_t braces =
        statement.find_first_of(first_token(statement) == "type" ? "={" : "{");
    std::vector<std::string> names;
    for (std::size_t at = 0; at < statement.size();) {
        std::string name(first_token(statement.substr(at)));
        const std::size_t start = std::exchange(at, at + name.size());
        if (start < heading || is_being_defined(statement.substr(at))) {
            // The slip may be in the case of its first letter.
            names.push_back(name);
            name[0] = static_cast<char>(std::toupper(static_cast<unsigned char>(name[0])));
            names.push_back(name);
        } else if (start > braces && std::islower(static_cast<unsigned char>(name[0])) != 0) {
            names.push_back(name);
        }
    }
    return names;
}

}  // namespace ccs
