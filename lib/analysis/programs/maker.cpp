#include "analysis/programs/maker.hpp"

#include <algorithm>

namespace ccs::programs {

Term Maker::packed(std::span<const Term> parts) {
    if (parts.size() < 2) {
        return parts.empty() ? no_term : parts[0];
    }
    return terms_.make({Kind::tuple}, parts);
}

Term Maker::both(Term one, Term other) {
    if (one == Terms::true_value || other == Terms::true_value) {
        return one == Terms::true_value ? other : one;
    }
    return operation(Op::logical_and, {one, other});
}

Term Maker::plus(Term number, std::int64_t more) {
    // A position is a difference, to which the count of those before it is added.
    const bool is_position = terms_.op(number) == Op::subtract &&
                             terms_.span(number).source == nullptr &&
                             terms_.kind(terms_.part(number, 1)) == Kind::integer;
    if (std::int64_t net = 0;
        is_position && !__builtin_sub_overflow(more, terms_.number(terms_.part(number, 1)), &net) &&
        net >= 0) {
        return plus(terms_.part(number, 0), net);
    }
    return more == 0 ? number : operation(Op::add, {number, terms_.integer(more)});
}

Term Maker::plus(Term one, Term other) {
    return terms_.kind(other) == Kind::integer ? plus(one, terms_.number(other))
                                               : operation(Op::add, {one, other});
}

Term Maker::conditional(Term condition, Term then, Term otherwise, SpanId span) {
    if (terms_.kind(condition) == Kind::boolean) {
        return condition == Terms::true_value ? then : otherwise;
    }
    return terms_.make({Kind::conditional, no_name, span}, {condition, then, otherwise});
}

Term Maker::comprehension(Name variable, Term domain, Term value, Term condition, SpanId span) {
    return evaluator_.fold({Kind::comprehension, variable, span},
                           std::array{domain, terms_.make({Kind::guarded}, {condition, value})});
}

Term Maker::let(std::string_view name, Term value, const std::function<Term(Term)>& body) {
    if (terms_.is_value(value) || terms_.kind(value) == Kind::variable) {
        return body(value);
    }
    const Name variable = terms_.intern(name);
    return operation(Op::head,
                     {comprehension(variable, list({value}), body(terms_.variable(variable)))});
}

Term Maker::lexicographic(Op op, Term left, Term right, SpanId span) {
    return let("pair#", packed(std::array{left, right}), [&](Term pair) {
        Term result = no_term;
        for (std::int64_t at = std::ssize(terms_.parts(left)); at-- > 0;) {
            const auto part = [&](std::int64_t side) {
                return operation(Op::index, {operation(Op::index, {pair, terms_.integer(side)}),
                                             terms_.integer(at)});
            };
            const Term decided = operation(op, {part(0), part(1)}, span);
            result = result == no_term
                         ? decided
                         : conditional(operation(Op::equal, {part(0), part(1)}), result, decided);
        }
        return result;
    });
}

Term Maker::extreme(Op op, Term list, SpanId span) {
    const Term one = terms_.variable(terms_.intern("one#"));
    const Term other = terms_.variable(terms_.intern("other#"));
    const Term beats =
        operation(op == Op::maximum ? Op::at_least : Op::at_most, {one, other}, span);
    return let("all#", list, [&](Term all) {
        const Term is_best =
            terms_.make({Kind::quantified, terms_.name(other), span, Op::for_all}, {all, beats});
        return operation(Op::head, {comprehension(terms_.name(one), all, one, is_best, span)},
                         span);
    });
}

Term Maker::range_of(Term domain) const {
    while (terms_.kind(domain) == Kind::type) {
        domain = terms_.part(domain, 0);
    }
    return terms_.kind(domain) == Kind::range ? domain : no_term;
}

Term Maker::listed(Term domain, SpanId span) {
    const Name member = terms_.intern("v#");
    return comprehension(member, domain, terms_.variable(member), Terms::true_value, span);
}

Term Maker::size(Term domain) {
    const Term range = range_of(domain);
    if (range == no_term) {
        return operation(Op::length, {listed(domain)});
    }
    return operation(Op::maximum,
                     {plus(position(range, terms_.part(range, 1)), 1), terms_.integer(0)});
}

Term Maker::position(Term domain, Term member) {
    if (const Term range = range_of(domain); range != no_term) {
        const Term first = terms_.part(range, 0);
        return first == terms_.integer(0) ? member : operation(Op::subtract, {member, first});
    }
    const Term at = terms_.variable(terms_.intern("n#"));
    const Term all = listed(domain);
    const Term places = terms_.make(
        {Kind::range},
        {terms_.integer(0), operation(Op::subtract, {size(domain), terms_.integer(1)})});
    return operation(
        Op::head, {comprehension(terms_.name(at), places, at,
                                 operation(Op::equal, {operation(Op::index, {all, at}), member}))});
}

Term Maker::action(Kind kind, Name channel, Term index, Term payload) {
    const Term on = index == no_term ? terms_.make({Kind::channel, channel})
                                     : terms_.make({Kind::channel, channel}, {index});
    return payload == no_term ? terms_.make({kind}, {on}) : terms_.make({kind}, {on, payload});
}

Term Maker::filtered(Term pattern, Term condition, SpanId span) {
    return condition == Terms::true_value
               ? pattern
               : terms_.make({Kind::filter, no_name, span}, {pattern, condition});
}

bool Maker::is_always(Term condition, const Variables& variables) {
    constexpr std::size_t most_cases = 256;
    std::vector<Bindings> cases(1);
    const std::span<const Name> free = terms_.free_variables(condition);
    for (const Name name : std::vector(free.begin(), free.end())) {
        const Variable* const variable = variables.find(name);
        if (variable == nullptr || variable->is_array() || variable->domain == no_term ||
            !terms_.is_value(variable->domain)) {
            return false;
        }
        const Term count = size(variable->domain);
        if (terms_.kind(count) != Kind::integer ||
            static_cast<std::size_t>(terms_.number(count)) >
                most_cases / std::max<std::size_t>(cases.size(), 1)) {
            return false;
        }
        const std::vector<Term> values = members(terms_, variable->domain, condition);
        for (const Bindings& known : std::exchange(cases, {})) {
            for (const Term value : values) {
                cases.emplace_back(known).push_back({name, value});
            }
        }
    }
    return std::ranges::all_of(cases, [&](const Bindings& each) {
        return evaluator_.try_evaluate(condition, each) == Terms::true_value;
    });
}

Term Maker::is_within(Term value, Term domain, const Variables& variables, const Span& span) {
    const bool is_cell = terms_.op(value) == Op::index;
    const Term whole = is_cell ? terms_.part(value, 0) : value;
    const Variable* const source =
        terms_.kind(whole) == Kind::variable ? variables.find(terms_.name(whole)) : nullptr;
    if (source != nullptr && source->is_array() == is_cell && source->domain == domain &&
        (!is_cell || is_always(operation(Op::equal, {terms_.part(value, 1), terms_.part(value, 1)}),
                               variables))) {
        return Terms::true_value;
    }
    return simplified(operation(Op::member_of, {value, domain}, terms_.remember(span)), variables);
}

Term Maker::checked(Term value, Term domain, Fault fault, const Variables& variables,
                    const Span& span) {
    return domain == no_term ? value
                             : conditional(is_within(value, domain, variables, span), value,
                                           failing(terms_, fault, span, {value, domain}));
}

}  // namespace ccs::programs
