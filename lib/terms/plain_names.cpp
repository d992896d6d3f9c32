#include "terms/plain_names.hpp"

#include <algorithm>
#include <cctype>

#include "base/stack.hpp"
#include "syntax/words.hpp"

namespace ccs {

Name PlainNames::of(Name variable, bool has_capital) {
    if (const auto known = names_.find(variable); known != names_.end()) {
        return known->second;
    }
    std::string stem = terms_.stem(variable);
    if (stem == "_") {
        return variable;
    }
    if (!has_capital) {
        stem[0] = static_cast<char>(std::tolower(static_cast<unsigned char>(stem[0])));
    }
    std::string text = stem;
    for (int number = 2; is_keyword_among_values(text) || terms_.is_declared(text, Use::constant) ||
                         !taken_.insert(text).second;
         ++number) {
        text = stem + std::to_string(number);
    }
    return names_[variable] = terms_.intern(text);
}

Term PlainNames::in(Term term) {
    if (terms_.is_value(term)) {
        return term;
    }
    if (const auto known = done_.find(term); known != done_.end()) {
        return known->second;
    }
    check_stack();
    Head head = terms_.head(term);
    if (head.name != no_name && (head.kind == Kind::variable || head.kind == Kind::binder ||
                                 Terms::binds_name(head.kind))) {
        head.name = of(head.name, head.kind == Kind::recursion);
    }
    std::vector<Term> parts(terms_.parts(term).begin(), terms_.parts(term).end());
    std::ranges::transform(parts, parts.begin(), [&](Term part) { return in(part); });
    return done_[term] = terms_.make(head, parts);
}

}  // namespace ccs
