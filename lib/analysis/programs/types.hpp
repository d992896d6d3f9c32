#pragma once

#include "analysis/programs/variables.hpp"

namespace ccs::programs {

/// Finds the operands that cannot be of the right kind, whatever values the variables have. What it
/// cannot tell is left to be a fault when the program runs.
class TypeCheck {
public:
    /// `place` is for the errors that have no better one.
    TypeCheck(const Terms& terms, const Variables& variables, const Span& place)
        : terms_(terms), variables_(variables), place_(place) {}

    /// Each throws `InputError`.
    void any(Term expression) { kinds_of(expression); }
    void condition(Term expression) { expect(expression, truth, place_); }
    /// The domain may be `no_term`.
    void member(Term expression, Term domain);
    void subdomain(Term inner, Term domain);
    /// Whether their members are of the same kinds.
    bool are_alike(Term domain, Term other) { return members_of(domain) == members_of(other); }

private:
    /// A set of the kinds below.
    using Kinds = unsigned;
    static constexpr Kinds numeric = 1;
    static constexpr Kinds truth = 2;
    static constexpr Kinds symbolic = 4;
    static constexpr Kinds tuple = 8;
    static constexpr Kinds list = 16;
    static constexpr Kinds anything = 31;

    static std::vector<Message> nouns(Kinds kinds);
    void expect(Term expression, Kinds wanted, const Span& span);
    Kinds kinds_of(Term expression);
    Kinds result_of(Term operation);
    Kinds members_of(Term domain);
    [[nodiscard]] Span span_of(Term term) const;

    const Terms& terms_;
    const Variables& variables_;
    Span place_;
    std::unordered_map<Term, Kinds> known_;
};

}  // namespace ccs::programs
