#pragma once

#include <unordered_map>

#include "semantics/domains.hpp"

namespace ccs {

/// Gives one term to all closed processes that differ only in where they were written and in the
/// names of their variables. So a state and its printed text have the same one. It is for
/// comparing, and not to be run.
class CanonicalForms {
public:
    explicit CanonicalForms(Terms& terms) : terms_(terms) {}

    Term of(Term term);

private:
    Term rebuilt(Term term);
    /// Binds the variables of a pattern in `inner`.
    Term pattern(Term term, Bindings& inner);
    Term next_variable();

    Terms& terms_;
    /// The variables in scope, and how many binders have been passed in the closed term at hand.
    Bindings scope_;
    std::size_t level_ = 0;
    std::unordered_map<Term, Term> closed_;
};

}  // namespace ccs
