#include "terms/spelling.hpp"

#include <algorithm>

#include "terms/operators.hpp"

namespace ccs {

std::string VariableSpellings::primed(std::string text) const {
    while (terms_->is_declared(text, Use::constant)) {
        text += '\'';
    }
    return text;
}

std::string VariableSpellings::of(Name variable) const {
    const auto found = std::ranges::find(changed_.rbegin(), changed_.rend(), variable,
                                         &std::pair<Name, std::string>::first);
    return found != changed_.rend() ? found->second : primed(terms_->text(variable));
}

void VariableSpellings::bind(std::span<const Name> variables, Term body) {
    const std::span<const Name> free =
        body == no_term ? std::span<const Name>() : terms_->free_variables(body);
    for (const Name variable : variables) {
        const std::string& written = terms_->text(variable);
        std::string text = primed(written);
        if (written == "_" || (changed_.empty() && text == written)) {
            continue;
        }
        const auto has_it = [&](Name other) { return other != variable && of(other) == text; };
        while (std::ranges::any_of(free, has_it) || std::ranges::any_of(variables, has_it)) {
            text = primed(text + '\'');
        }
        changed_.emplace_back(variable, std::move(text));
    }
}

std::string builtin_spelling(const Terms& terms, Op op) {
    std::string text(operator_of(op).spelling);
    for (const char* ending = "'builtin"; terms.is_declared(text, Use::function); ending = "'") {
        text += ending;
    }
    return text;
}

}  // namespace ccs
