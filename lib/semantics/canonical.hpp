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
    /// Appends the variables of a pattern to `inner`.
    Term pattern(Term term, std::vector<Name>& inner);
    /// The form of a pattern, whose variables are in scope from now on.
    Term entered(Term term);
    Term variable(Term term);

    struct Bound {
        Name name;
        /// How many binders had been passed before it.
        std::size_t level;
        /// Which part of its binder's tuple it is, or -1.
        std::int64_t part = -1;
    };

    Terms& terms_;
    Unordered unordered_;
    /// The variables in scope, and how many binders have been passed.
    std::vector<Bound> scope_;
    std::size_t level_ = 0;
    std::unordered_map<Term, Term> known_;
};

}  // namespace ccs
