#pragma once

#include <unordered_map>

#include "semantics/domains.hpp"

namespace ccs {

/// Gives one term to all processes that differ only in where they were written and in the names of
/// their bound variables. So a state and its printed text have the same one. It is for comparing,
/// and not to be run.
class CanonicalForms {
public:
    /// Whose order and grouping make no difference either.
    enum class Unordered : std::uint8_t {
        nothing,
        /// With them the channels of a restriction and the pairs of a relabelling. A name for a set
        /// or a type is then what it stands for.
        summands,
        summands_and_components,
    };

    explicit CanonicalForms(Terms& terms, Unordered unordered = Unordered::nothing)
        : terms_(terms), unordered_(unordered) {}

    Term of(Term term);

private:
    Term rebuilt(Term term);
    Term in_order(Head head, std::vector<Term> parts);
    /// Binds the variables of a pattern in `inner`.
    Term pattern(Term term, Bindings& inner);
    Term next_variable();

    Terms& terms_;
    Unordered unordered_;
    /// The variables in scope, and how many binders have been passed in the closed term at hand.
    Bindings scope_;
    std::size_t level_ = 0;
    std::unordered_map<Term, Term> known_;
};

}  // namespace ccs
