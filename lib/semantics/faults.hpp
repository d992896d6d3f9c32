#pragma once

#include <initializer_list>

#include "terms/term.hpp"

namespace ccs {

/// What can go wrong in a program with shared variables. To the laws and in print, each is a `case`
/// without arms.
enum class Fault : std::uint8_t {
    false_assert,
    aborted,
    no_true_guard,
    nothing_to_choose,
    /// With the value and the domain.
    outside_domain,
    outside_indices,
    /// These are limits, with the number that is passed.
    recursion_too_deep,
    too_many_outcomes,
    endless_atomic,
};

/// An expression that fails at this place when it is evaluated.
[[nodiscard]] Term failing(Terms& terms, Fault fault, const Span& span,
                           std::initializer_list<Term> details = {});

/// Throws what such an expression does, given the value of its operand.
[[noreturn]] void throw_fault(const Terms& terms, Term failing, Term details);

}  // namespace ccs
