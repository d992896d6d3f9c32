#pragma once

#include "terms/term.hpp"

namespace ccs {

// An opaque value stands for every value at once. A process may keep it and send it on, but any
// operation whose result would depend on it throws `InputError`. So what the rules derive with
// opaque values holds whatever is put in their place.

/// The opaque value with this number or, with `is_run`, any number of elements of a list.
[[nodiscard]] Value opaque_value(Terms& terms, std::size_t number, bool is_run = false);

[[noreturn]] void throw_inspected();
/// Throws if the term has anything opaque in it.
inline void check_known(const Terms& terms, Term term) {
    if (terms.has_opaque(term)) [[unlikely]] {
        throw_inspected();
    }
}
/// How many parts come before the first that stands for any number of them.
[[nodiscard]] std::int64_t known_length(const Terms& terms, Term value);
/// Throws unless the value's kind and the number of its parts are known.
void check_shape_known(const Terms& terms, Term value);

}  // namespace ccs
