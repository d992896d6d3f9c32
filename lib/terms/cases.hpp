#pragma once

#include <optional>

#include "terms/term.hpp"

namespace ccs {

/// One arm of a `case`. It has no kind of its own, but is made of terms that the rules and the laws
/// know already:
///
///     if [0 for case PATTERN in [VALUE] if GUARD] != [] then BOUND else REST
///
/// For a process, BOUND is `sum (x, y) in [(x, y) for case PATTERN in [VALUE]]: BODY`, and for a
/// value `head([BODY for case PATTERN in [VALUE]])`. Without variables it is just the body.
struct Arm {
    Term value;
    Term pattern;
    Term guard;
    Term body;
    /// The later arms.
    Term rest;
};

/// `span` is the place of its faults.
[[nodiscard]] Term term_of(Terms& terms, const Arm& arm, bool is_process, SpanId span);
/// The arm that a term is, if it has that shape.
[[nodiscard]] std::optional<Arm> arm_of(const Terms& terms, Term term);

/// What follows the last arm: a fault that names the value.
[[nodiscard]] Term without_arms(Terms& terms, Term value, bool is_process, SpanId span);
/// The value that such a term is about, or `no_term`.
[[nodiscard]] Term unmatched_in(const Terms& terms, Term term);

}  // namespace ccs
