#include "terms/cases.hpp"

#include <algorithm>

namespace ccs {

namespace {

std::vector<Name> variables_of(const Terms& terms, Term pattern) {
    std::vector<Name> names;
    terms.binders(pattern, names);
    std::erase_if(names, [&](Name name) { return terms.text(name) == "_"; });
    return names;
}

/// Whether the term is `[... for case PATTERN in [VALUE]]`, with the arm's pattern and value.
bool selects(const Terms& terms, Term term, const Arm& arm) {
    return terms.op(term) == Op::matching && terms.part(term, 1) == arm.pattern &&
           terms.kind(terms.part(term, 0)) == Kind::list &&
           std::ranges::equal(terms.parts(terms.part(term, 0)), std::array{arm.value});
}

/// The body under the binding of an arm's variables, or `no_term`.
Term body_in(const Terms& terms, Term bound, const Arm& arm) {
    const std::vector<Name> names = variables_of(terms, arm.pattern);
    if (names.empty()) {
        return bound;
    }
    const bool is_process = terms.kind(bound) == Kind::sum;
    if ((!is_process && terms.op(bound) != Op::head) ||
        !selects(terms, terms.part(bound, 0), arm)) {
        return no_term;
    }
    const std::span<const Term> guarded = terms.parts(terms.part(terms.part(bound, 0), 2));
    if (guarded[0] != Terms::true_value || !is_process) {
        return guarded[0] == Terms::true_value ? guarded[1] : no_term;
    }
    std::vector<Name> summed;
    terms.bound_by(terms.head(bound), terms.parts(bound), summed);
    const bool hands_on =
        (names.size() == 1 || terms.kind(guarded[1]) == Kind::tuple) &&
        std::ranges::equal(names.size() == 1 ? guarded.subspan(1) : terms.parts(guarded[1]), names,
                           [&](Term part, Name name) {
                               return terms.kind(part) == Kind::variable &&
                                      terms.name(part) == name;
                           });
    return hands_on && summed == names ? terms.parts(bound).back() : no_term;
}

}  // namespace

Term term_of(Terms& terms, const Arm& arm, bool is_process, SpanId span) {
    const auto selection = [&](Term guard, Term result) {
        return terms.make({Kind::comprehension, no_name, span, Op::matching},
                          {terms.make({Kind::list}, {arm.value}), arm.pattern,
                           terms.make({Kind::guarded}, {guard, result})});
    };
    const std::vector<Name> names = variables_of(terms, arm.pattern);
    Term bound = arm.body;
    if (!names.empty() && !is_process) {
        bound = terms.make({Kind::operation, no_name, span, Op::head},
                           {selection(Terms::true_value, arm.body)});
    } else if (names.size() == 1) {
        bound = terms.make({Kind::sum, names[0]},
                           {selection(Terms::true_value, terms.variable(names[0])), arm.body});
    } else if (!names.empty()) {
        std::vector<Term> variables;
        std::vector<Term> binders;
        for (const Name name : names) {
            variables.push_back(terms.variable(name));
            binders.push_back(terms.make({Kind::binder, name}));
        }
        bound = terms.make({Kind::sum},
                           {selection(Terms::true_value, terms.make({Kind::tuple}, variables)),
                            terms.make({Kind::tuple}, binders), arm.body});
    }
    const Term fits =
        terms.make({Kind::operation, no_name, nowhere, Op::unequal},
                   {selection(arm.guard, terms.integer(0)), terms.make({Kind::list})});
    return terms.make({Kind::conditional}, {fits, bound, arm.rest});
}

std::optional<Arm> arm_of(const Terms& terms, Term term) {
    if (terms.kind(term) != Kind::conditional || terms.op(terms.part(term, 0)) != Op::unequal) {
        return std::nullopt;
    }
    const Term test = terms.part(terms.part(term, 0), 0);
    const Term empty = terms.part(terms.part(term, 0), 1);
    if (terms.op(test) != Op::matching || terms.parts(terms.part(test, 0)).empty() ||
        terms.kind(empty) != Kind::list || !terms.parts(empty).empty()) {
        return std::nullopt;
    }
    const std::span<const Term> guarded = terms.parts(terms.part(test, 2));
    Arm arm{terms.part(terms.part(test, 0), 0), terms.part(test, 1), guarded[0], no_term,
            terms.part(term, 2)};
    arm.body = body_in(terms, terms.part(term, 1), arm);
    if (arm.body == no_term || !selects(terms, test, arm) ||
        terms.kind(guarded[1]) != Kind::integer || terms.number(guarded[1]) != 0) {
        return std::nullopt;
    }
    return arm;
}

Term without_arms(Terms& terms, Term value, bool is_process, SpanId span) {
    const Term fault = terms.make({Kind::operation, no_name, span, Op::unmatched}, {value});
    return is_process ? terms.make({Kind::conditional}, {fault, Terms::nil, Terms::nil}) : fault;
}

Term unmatched_in(const Terms& terms, Term term) {
    if (terms.kind(term) == Kind::conditional && terms.part(term, 1) == Terms::nil &&
        terms.part(term, 2) == Terms::nil) {
        term = terms.part(term, 0);
    }
    return terms.op(term) == Op::unmatched ? terms.part(term, 0) : no_term;
}

}  // namespace ccs
