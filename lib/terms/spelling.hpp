#pragma once

#include <string>
#include <vector>

#include "terms/term.hpp"

namespace ccs {

/// The names under which variables are printed. A term can have a symbol or a process under a
/// binder of the same name, which would capture it in the text. Such a binder gets primes.
class VariableSpellings {
public:
    explicit VariableSpellings(const Terms& terms) : terms_(&terms) {}

    /// Goes under the binders of these variables, which bind in `body`. That may be `no_term`.
    void bind(std::span<const Name> variables, Term body);
    [[nodiscard]] std::string of(Name variable) const;

    [[nodiscard]] std::size_t mark() const { return changed_.size(); }
    /// Comes out of the binders that were passed since `mark`.
    void rewind(std::size_t mark) { changed_.resize(mark); }

private:
    /// The first spelling, from `text` on, that no constant has.
    [[nodiscard]] std::string primed(std::string text) const;

    const Terms* terms_;
    /// Innermost last. It stays empty until there is a clash.
    std::vector<std::pair<Name, std::string>> changed_;
};

/// The name of a built-in function or, if the model has a function of that name, `max'builtin`.
[[nodiscard]] std::string builtin_spelling(const Terms& terms, Op op);

}  // namespace ccs
