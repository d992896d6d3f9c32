#include "analysis/programs/types.hpp"

#include <array>

#include "base/stack.hpp"

namespace ccs::programs {

std::vector<Message> TypeCheck::nouns(Kinds kinds) {
    constexpr std::array all = {Say::a_number, Say::a_boolean, Say::a_symbol, Say::a_whole_tuple,
                                Say::a_list};
    std::vector<Message> found;
    for (std::size_t bit = 0; bit < all.size(); ++bit) {
        if ((kinds >> bit & 1U) != 0) {
            found.push_back(say(all.at(bit)));
        }
    }
    return found;
}

Span TypeCheck::span_of(Term term) const {
    return terms_.span(term).source != nullptr ? terms_.span(term) : place_;
}

void TypeCheck::expect(Term expression, Kinds wanted, const Span& span) {
    if (const Kinds found = kinds_of(expression); (found & wanted) == 0) {
        throw span.error(say(Say::type_mismatch, nouns(wanted), nouns(found)));
    }
}

void TypeCheck::member(Term expression, Term domain) {
    expect(expression, members_of(domain), place_);
}

void TypeCheck::subdomain(Term inner, Term domain) {
    kinds_of(inner);
    if ((members_of(inner) & members_of(domain)) == 0) {
        throw place_.error(
            say(Say::type_mismatch, nouns(members_of(domain)), nouns(members_of(inner))));
    }
}

TypeCheck::Kinds TypeCheck::members_of(Term domain) {
    if (domain == no_term) {
        return anything;
    }
    Kinds kinds = 0;
    switch (terms_.kind(domain)) {
        case Kind::type: return members_of(terms_.part(domain, 0));
        case Kind::range: return numeric;
        case Kind::tuple: return tuple;
        case Kind::set:
        case Kind::list:
            for (const Term part : terms_.parts(domain)) {
                kinds |= kinds_of(part);
            }
            break;
        default: break;
    }
    return kinds == 0 ? anything : kinds;
}

TypeCheck::Kinds TypeCheck::result_of(Term operation) {
    const std::span<const Term> parts = terms_.parts(operation);
    const Span span = span_of(operation);
    const auto from = [&](Kinds operands, Kinds result) {
        for (const Term part : parts) {
            expect(part, operands, span);
        }
        return result;
    };
    switch (terms_.op(operation)) {
        case Op::logical_or:
        case Op::logical_and:
        case Op::logical_not: return from(truth, truth);
        case Op::equal:
        case Op::unequal:
            if ((kinds_of(parts[0]) & kinds_of(parts[1])) == 0) {
                throw span.error(
                    say(Say::incomparable, nouns(kinds_of(parts[0])), nouns(kinds_of(parts[1]))));
            }
            return truth;
        case Op::member_of:
            expect(parts[0], members_of(parts[1]), span);
            return from(anything, truth);
        case Op::less:
        case Op::at_most:
        case Op::greater:
        case Op::at_least: return from(numeric, truth);
        case Op::minimum:
        case Op::maximum: return from(parts.size() == 1 ? list : numeric, numeric);
        case Op::add:
        case Op::subtract:
        case Op::multiply:
        case Op::divide:
        case Op::remainder:
        case Op::negate:
        case Op::absolute: return from(numeric, numeric);
        case Op::concatenate:
        case Op::tail: return from(list, list);
        case Op::head: return from(list, anything);
        case Op::length: return from(list | tuple, numeric);
        case Op::index:
        case Op::slice:
        case Op::update:
            expect(parts[0], list | tuple, span);
            expect(parts[1], numeric, span);
            return from(anything, anything);
        default: return from(anything, anything);
    }
}

TypeCheck::Kinds TypeCheck::kinds_of(Term expression) {
    if (const auto known = known_.find(expression); known != known_.end()) {
        return known->second;
    }
    check_stack();
    const std::span<const Term> parts = terms_.parts(expression);
    for (const Term part : terms_.is_value(expression) ? std::span<const Term>() : parts) {
        kinds_of(part);
    }
    Kinds& kinds = known_[expression] = anything;
    switch (terms_.kind(expression)) {
        case Kind::integer: return kinds = numeric;
        case Kind::boolean: return kinds = truth;
        case Kind::symbol:
        case Kind::construction: return kinds = symbolic;
        case Kind::tuple: return kinds = tuple;
        case Kind::list:
        case Kind::comprehension: return kinds = list;
        case Kind::operation: return kinds = result_of(expression);
        case Kind::quantified:
            expect(parts.back(), truth, span_of(expression));
            return kinds = truth;
        case Kind::conditional:
            expect(parts[0], truth, span_of(expression));
            return kinds = kinds_of(parts[1]) | kinds_of(parts[2]);
        case Kind::range:
            expect(parts[0], numeric, span_of(expression));
            expect(parts[1], numeric, span_of(expression));
            return kinds;
        case Kind::variable:
        case Kind::probe: break;
        default: return kinds;
    }
    if (terms_.op(expression) == Op::at || terms_.op(expression) == Op::just_at) {
        return kinds = truth;
    }
    const Variable* const variable = variables_.find(terms_.name(expression));
    if (variable == nullptr || terms_.op(expression) == Op::whole) {
        return kinds = variable == nullptr || !variable->is_array() ? anything : list;
    }
    if (!parts.empty() && !terms_.parts(parts[0]).empty() && variable->is_array()) {
        expect(terms_.parts(parts[0]).back(), members_of(variable->indices), span_of(expression));
    }
    return kinds = members_of(variable->domain);
}

}  // namespace ccs::programs
