#pragma once

#include <vector>

#include "terms/term.hpp"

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

/// Throws `InputError` unless the value can serve as a domain.
void check_is_domain(const Terms& terms, Term domain, Term user);

/// Whether some member of the domain is itself a domain, or has one.
[[nodiscard]] bool has_nested_domain(const Terms& terms, Term domain);

/// Appends what a sum, a quantifier or a comprehension binds for one member of its domain. Throws
/// `InputError` if it takes apart a tuple, and the member is none of that length.
void bind_member(const Terms& terms, Term ranging, Term member, Bindings& out);
/// The same for a tuple of binders.
void take_apart(const Terms& terms, Term binders, Term value, Bindings& out);

/// All that a closed channel or action covers: itself, with each domain in it replaced by each of
/// its members in turn.
[[nodiscard]] std::vector<Term> covered_by(Terms& terms, Term term);
/// The prefix, under a sum for each domain in its action.
[[nodiscard]] Process covering_prefix(Terms& terms, Action action, Process process);
/// The pattern that matches all that a value covers.
[[nodiscard]] Term covering_pattern(Terms& terms, Term value, SpanId span);

/// Whether the value fits the pattern, whose domains must be values. Appends what it binds.
[[nodiscard]] bool matches(const Terms& terms, Term pattern, Term value, Bindings& out);

/// Every value that fits the pattern of an input, whatever its condition says. If a variable has no
/// type, throws an `InputError` that shows how to give it one.
[[nodiscard]] std::vector<Term> acceptable_values(Terms& terms, Term input);

/// Throws `InputError` if the answer depends on comparing domains, which can be written differently
/// and still have the same members.
[[nodiscard]] bool are_equal(const Terms& terms, Term left, Term right, Term user);

}  // namespace ccs
