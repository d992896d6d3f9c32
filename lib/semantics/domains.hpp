#pragma once

#include <vector>

#include "semantics/term.hpp"

// Sets of values, and the patterns that select from them. In each function `user` is the term
// whose place an error points at.

namespace ccs {

struct Binding {
    Name name;
    Term value;
};
using Bindings = std::vector<Binding>;

/// The members of a type, a range, a set, a list or a tuple of these, in order.
[[nodiscard]] std::vector<Term> members(Terms& terms, Term domain, Term user);
[[nodiscard]] bool has_member(const Terms& terms, Term domain, Term value, Term user);

/// Whether the value fits the pattern, whose domains must be values. Appends what it binds.
[[nodiscard]] bool matches(const Terms& terms, Term pattern, Term value, Bindings& out);

/// Every value that fits the pattern of an input. If a variable has no type, throws an `Error`
/// that shows how to give it one.
[[nodiscard]] std::vector<Term> acceptable_values(Terms& terms, Term input);

/// Throws `Error` if the answer depends on comparing domains, which can be written differently and
/// still have the same members.
[[nodiscard]] bool are_equal(const Terms& terms, Term left, Term right, Term user);

}  // namespace ccs
