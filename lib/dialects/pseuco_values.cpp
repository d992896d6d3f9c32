#include "dialects/pseuco_values.hpp"

#include "base/stack.hpp"
#include "syntax/words.hpp"

namespace ccs {
namespace {

/// With one spelling for each character, since two strings are compared as they are written.
std::string plain_string(std::string_view literal) {
    std::string text;
    for (std::size_t at = 0; at < literal.size(); ++at) {
        const char letter = literal[at];
        if (letter == '\\' &&
            std::string_view("tnr\"\\").find(literal[at + 1]) != std::string_view::npos) {
            text.append(literal.substr(at++, 2));
        } else {
            text += letter == '\\'   ? "\\\\"
                    : letter == '\n' ? "\\n"
                    : letter == '\t' ? "\\t"
                                     : std::string(1, letter);
        }
    }
    return text;
}

/// What stands before the left operand, between the two, and after the right.
struct Spelling {
    std::string_view before;
    std::string between;
    std::string_view after;
};

Spelling spelling_of(std::string_view sign, bool compares_texts) {
    const std::string spaced = " " + std::string(sign) + " ";
    if (sign == "%") {
        return {"rem(", ", ", ")"};
    }
    if (compares_texts && (sign == "==" || sign == "!=")) {
        return {"(text(", ")" + spaced + "text(", "))"};
    }
    if (sign.find_first_of("<>=") != std::string_view::npos) {
        return {"(", spaced, ")"};
    }
    return {"", sign == "&&" ? " and " : sign == "||" ? " or " : spaced, ""};
}

}  // namespace

std::string pseuco_variable(std::string_view name) {
    std::string text(name);
    std::ranges::replace(text, '$', '\'');
    const bool is_readable =
        text == name && text[0] != '_' && name != "plain" && !is_keyword_among_values(name);
    return is_readable ? text : "v'" + text;
}

bool has_numeral_strings(const Syntax& text) {
    return nullptr != find_node(text, [](const Syntax& node) {
               return (node.form == Form::sign && node.text() == "^") ||
                      (node.form == Form::quoted &&
                       node.text().find_first_not_of("\"-0123456789") == std::string_view::npos);
           });
}

void write_pseuco_value(Translation& out, const Syntax& expression, bool compares_texts) {
    check_stack();
    if (expression.form == Form::negation) {
        out.write(expression, "(not ");
        write_pseuco_value(out, expression[0], compares_texts);
        out.write(")");
        return;
    }
    if (expression.form != Form::operations) {
        const std::string_view text = expression.text();
        out.write(expression, expression.form == Form::lower_name ? pseuco_variable(text)
                              : expression.form == Form::quoted   ? plain_string(text)
                                                                  : std::string(text));
        return;
    }
    out.write(expression, "(");
    for (std::size_t sign = expression.size(); sign > 1; sign -= 2) {
        out.write(expression, spelling_of(expression[sign - 2].text(), compares_texts).before);
    }
    write_pseuco_value(out, expression[0], compares_texts);
    for (std::size_t sign = 1; sign < expression.size(); sign += 2) {
        const Spelling spelling = spelling_of(expression[sign].text(), compares_texts);
        out.write(spelling.between);
        write_pseuco_value(out, expression[sign + 1], compares_texts);
        out.write(spelling.after);
    }
    out.write(")");
}

}  // namespace ccs
