#include "semantics/opaque.hpp"

#include <algorithm>

namespace ccs {

Value opaque_value(Terms& terms, std::size_t number, bool is_run) {
    return Value(
        terms.make({Kind::symbol, terms.intern("?"), nowhere, is_run ? Op::opaque_run : Op::opaque,
                    static_cast<std::int64_t>(number)}));
}

void throw_inspected() {
    throw InputError(say(Say::opaque_inspected));
}

std::int64_t known_length(const Terms& terms, Term value) {
    const std::span<const Term> parts = terms.parts(value);
    return std::ranges::find(parts, Op::opaque_run, [&](Term part) { return terms.op(part); }) -
           parts.begin();
}

void check_shape_known(const Terms& terms, Term value) {
    if (terms.has_opaque(value) && (terms.kind(value) == Kind::symbol ||
                                    known_length(terms, value) < std::ssize(terms.parts(value)))) {
        throw_inspected();
    }
}

}  // namespace ccs
