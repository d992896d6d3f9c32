#include "semantics/operators.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/text.hpp"
#include "semantics/domains.hpp"
#include "semantics/faults.hpp"
#include "semantics/opaque.hpp"
#include "terms/print.hpp"

namespace ccs {
namespace {

[[noreturn]] void wrong_kind(const Terms& terms, const Message& wanted, Term value, Term user) {
    throw terms.span(user).error(say(Say::wrong_value, wanted, print_short(terms, value)));
}

std::span<const Term> as_parts(const Terms& terms, Term value, Term user) {
    if (terms.kind(value) != Kind::list && terms.kind(value) != Kind::tuple) {
        wrong_kind(terms, say(Say::a_tuple_or_list), value, user);
    }

    return terms.parts(value);
}

std::span<const Term> as_list(const Terms& terms, Term value, Term user) {
    if (terms.kind(value) != Kind::list) {
        wrong_kind(terms, say(Say::a_list), value, user);
    }
    return terms.parts(value);
}

std::size_t as_index(const Terms& terms, Term whole, Term index, Term user) {
    const std::size_t size = as_parts(terms, whole, user).size();
    const std::int64_t at = as_number(terms, index, user);
    if (terms.has_opaque(whole) && at >= known_length(terms, whole)) {
        throw_inspected();
    }
    if (at < 0 || static_cast<std::uint64_t>(at) >= size) {
        throw terms.span(user).error(
            say(Say::index_out_of_range, at, print_short(terms, whole), size));
    }
    return at;
}

std::int64_t arithmetic(const Terms& terms, Term operation, std::int64_t left, std::int64_t right) {
    const Op op = terms.op(operation);
    if ((op == Op::divide || op == Op::remainder) && right == 0) {
        throw terms.span(operation).error(say(Say::division_by_zero));
    }
    std::int64_t result = 0;
    bool overflows = false;
    switch (op) {
        case Op::add: overflows = __builtin_add_overflow(left, right, &result); break;
        case Op::multiply: overflows = __builtin_mul_overflow(left, right, &result); break;
        case Op::minimum: return std::min(left, right);
        case Op::maximum: return std::max(left, right);
        case Op::divide:
        case Op::remainder:
            if (right == -1) {
                overflows = op == Op::divide && __builtin_sub_overflow(0, left, &result);
            } else {
                const bool rounds = left % right != 0 && (left < 0) != (right < 0);
                result = op == Op::divide ? left / right - (rounds ? 1 : 0)
                                          : left % right + (rounds ? right : 0);
            }
            break;
        case Op::subtract:
        case Op::negate:
        case Op::absolute: overflows = __builtin_sub_overflow(left, right, &result); break;
        default: throw std::logic_error("an operator has no meaning");
    }
    if (overflows) {
        throw terms.span(operation).error(
            say(Say::overflow, left, operator_of(op == Op::absolute ? Op::subtract : op).spelling,
                right));
    }
    return result;
}

Term slice_of(Terms& terms, Term operation, std::span<const Term> operands) {
    check_shape_known(terms, operands[0]);
    const std::span<const Term> list = as_list(terms, operands[0], operation);
    const std::int64_t first = as_number(terms, operands[1], operation);
    const std::int64_t last = as_number(terms, operands[2], operation);
    if (first < 0 || last >= std::ssize(list) || last < first - 1) {
        throw terms.span(operation).error(say(Say::slice_out_of_range, first, last,
                                              print_short(terms, operands[0]), list.size()));
    }
    return terms.make({Kind::list}, list.subspan(first, last + 1 - first));
}

Term on_lists(Terms& terms, Term operation, std::span<const Term> operands) {
    const std::span<const Term> list = as_list(terms, operands[0], operation);
    if (terms.op(operation) == Op::concatenate) {
        const std::span<const Term> more = as_list(terms, operands[1], operation);
        terms.budget().check_domain(list.size() + more.size(), say(Say::a_list));
        std::vector<Term> both(list.begin(), list.end());
        both.insert(both.end(), more.begin(), more.end());
        return terms.make({Kind::list}, both);
    }
    if (list.empty()) {
        throw terms.span(operation).error(
            say(Say::empty_list, operator_of(terms.op(operation)).spelling));
    }
    if (terms.op(list[0]) == Op::opaque_run) {
        throw_inspected();
    }
    return terms.op(operation) == Op::head ? list[0] : terms.make({Kind::list}, list.subspan(1));
}

/// Without its quotes, and with its escapes as they are written.
std::string as_text(const Terms& terms, Term value, Term user) {
    check_known(terms, value);
    const Kind kind = terms.kind(value);
    if (kind != Kind::symbol && kind != Kind::integer && kind != Kind::boolean) {
        wrong_kind(terms, say(Say::a_string_part), value, user);
    }
    const std::string text = print(terms, value);
    return terms.is_string(value) ? text.substr(1, text.size() - 2) : text;
}

Term joined_string(Terms& terms, Term operation, std::span<const Term> operands) {
    const std::string text = fmt::format("\"{}{}\"", as_text(terms, operands[0], operation),
                                         as_text(terms, operands[1], operation));
    terms.budget().check_domain(text.size(), say(Say::a_list));
    terms.budget().spend(text.size() / 8);
    return terms.make({Kind::symbol, terms.intern(text)});
}

}  // namespace

std::int64_t as_ticks(const Terms& terms, Term value, Term user) {
    const std::int64_t ticks = as_number(terms, value, user);
    if (ticks < 0) {
        throw terms.span(user).error(say(Say::negative_time, ticks));
    }
    return ticks;
}

std::int64_t as_number(const Terms& terms, Term value, Term user) {
    if (terms.kind(value) != Kind::integer) {
        wrong_kind(terms, say(Say::a_number), value, user);
    }
    return terms.number(value);
}

bool as_truth(const Terms& terms, Term value, Term user) {
    if (terms.kind(value) != Kind::boolean) {
        wrong_kind(terms, say(Say::a_truth_value), value, user);
    }
    return value == Terms::true_value;
}

Term apply_operator(Terms& terms, Term operation, std::span<const Term> operands) {
    const auto number = [&](std::size_t index) {
        return as_number(terms, operands[index], operation);
    };
    switch (terms.op(operation)) {
        case Op::logical_not: return Terms::boolean(!as_truth(terms, operands[0], operation));
        case Op::equal:
        case Op::unequal:
            return Terms::boolean(are_equal(terms, operands[0], operands[1], operation) ==
                                  (terms.op(operation) == Op::equal));
        case Op::less: return Terms::boolean(number(0) < number(1));
        case Op::at_most: return Terms::boolean(number(0) <= number(1));
        case Op::greater: return Terms::boolean(number(0) > number(1));
        case Op::at_least: return Terms::boolean(number(0) >= number(1));
        case Op::absolute:
        case Op::negate:
            return terms.op(operation) == Op::absolute && number(0) >= 0
                       ? operands[0]
                       : terms.integer(arithmetic(terms, operation, 0, number(0)));
        case Op::index:
            return terms.part(operands[0], as_index(terms, operands[0], operands[1], operation));
        case Op::slice: return slice_of(terms, operation, operands);
        case Op::unmatched:
            if (terms.name(operation) != no_name) {
                throw_fault(terms, operation, operands[0]);
            }
            throw terms.span(operation).error(say(Say::no_arm, print_short(terms, operands[0])),
                                              say(Say::hint_last_arm));
        case Op::update:
            return terms.with_part(
                operands[0], as_index(terms, operands[0], operands[1], operation), operands[2]);
        case Op::join: return joined_string(terms, operation, operands);
        case Op::length:
            if (terms.is_string(operands[0])) {
                return terms.integer(
                    static_cast<std::int64_t>(characters(unquoted(terms.text(operands[0])))));
            }
            check_shape_known(terms, operands[0]);
            return terms.integer(std::ssize(as_parts(terms, operands[0], operation)));
        case Op::concatenate:
        case Op::head:
        case Op::tail: return on_lists(terms, operation, operands);
        default: {
            const std::int64_t left = number(0);
            return terms.integer(arithmetic(terms, operation, left, number(1)));
        }
    }
}

}  // namespace ccs
