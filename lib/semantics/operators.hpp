#pragma once

#include <span>

#include "terms/operators.hpp"

namespace ccs {

/// The result of `operation` on values. `and`, `or` and `in` are left to the evaluator.
/// Throws `InputError` on overflow, a bad index, division by zero or a wrong kind of operand.
[[nodiscard]] Term apply_operator(Terms& terms, Term operation, std::span<const Term> operands);

/// The value as a number or a truth value, or an error at the place of `user`.
[[nodiscard]] std::int64_t as_number(const Terms& terms, Term value, Term user);
/// A number that is not negative.
[[nodiscard]] std::int64_t as_ticks(const Terms& terms, Term value, Term user);
[[nodiscard]] bool as_truth(const Terms& terms, Term value, Term user);

}  // namespace ccs
