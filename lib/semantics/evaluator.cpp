#include "semantics/evaluator.hpp"

#include <boost/container/small_vector.hpp>
#include <unordered_set>

#include "base/stack.hpp"
#include "semantics/opaque.hpp"
#include "semantics/operators.hpp"
#include "terms/print.hpp"

namespace ccs {

namespace {

bool is_comparison(Op op) {
    return op == Op::equal || op == Op::unequal || op == Op::less || op == Op::at_most ||
           op == Op::greater || op == Op::at_least;
}

}  // namespace

bool is_computation(Kind kind) {
    switch (kind) {
        case Kind::tuple:
        case Kind::list:
        case Kind::construction:
        case Kind::set:
        case Kind::range:
        case Kind::operation:
        case Kind::application:
        case Kind::quantified:
        case Kind::comprehension: return true;
        default: return false;
    }
}

Term Evaluator::value_of(Term expression, const Bindings& bindings) {
    if (terms_.is_value(expression)) {
        return expression;
    }
    check_stack();
    terms_.budget().spend();
    switch (terms_.kind(expression)) {
        case Kind::variable: {
            const auto found = std::ranges::find(bindings.rbegin(), bindings.rend(),
                                                 terms_.name(expression), &Binding::name);
            if (found == bindings.rend()) {
                throw std::logic_error("a variable has no value");
            }
            return found->value;
        }
        case Kind::operation: return evaluate_operation(expression, bindings);
        case Kind::application: return evaluate_application(expression, bindings);
        case Kind::probe:
            if (!on_probe) {
                throw terms_.span(expression).error(say(Say::needs_constant));
            }
            return on_probe(expression, evaluate(terms_.part(expression, 0), bindings));
        case Kind::quantified:
        case Kind::comprehension: return evaluate_over_domain(expression, bindings);
        case Kind::conditional: {
            const Term condition = evaluate(terms_.part(expression, 0), bindings);
            return evaluate(
                terms_.part(expression, as_truth(terms_, condition, expression) ? 1 : 2), bindings);
        }
        default: return evaluate_parts(expression, bindings);
    }
}

std::optional<Value> Evaluator::try_evaluate(Term expression, const Bindings& bindings) {
    try {
        return evaluate(expression, bindings);
    } catch (const Exhausted&) {
        throw;
    } catch (const Failure&) {
        return std::nullopt;
    }
}

Term Evaluator::fold(const Head& head, std::span<const Term> parts) {
    const Term term = terms_.make(head, parts);
    if (!is_computation(head.kind) || !terms_.is_closed(term)) {
        return term;
    }
    if (terms_.is_value(term)) {
        // Equal values are one term, so a set loses its repeats and a range its place.
        return terms_.is_domain(term) ? evaluate_parts(term, {}) : term;
    }
    // A part that could not be evaluated would only fail again.
    const bool is_stuck = head.kind == Kind::operation && !terms_.is_value(parts[0]);
    std::vector<Name> bound;
    terms_.binders(term, bound);
    return is_stuck || !bound.empty() ? term : try_evaluate(term).value_or(Value(term));
}

Term Evaluator::evaluate_parts(Term term, const Bindings& bindings) {
    const Kind kind = terms_.kind(term);
    std::vector<Term> values;
    std::unordered_set<Term> seen;
    for (const Term part : terms_.parts(term)) {
        const Term value = evaluate(part, bindings);
        if (kind == Kind::range) {
            static_cast<void>(as_number(terms_, value, term));
        }
        if (kind == Kind::set) {
            check_known(terms_, value);
        }
        if (kind == Kind::set && terms_.kind(value) == Kind::construction) {
            // `{data(Seq, Bit)}` has each message of that form.
            std::ranges::copy_if(covered_by(terms_, value), std::back_inserter(values),
                                 [&](Term each) { return seen.insert(each).second; });
        } else if (kind != Kind::set || seen.insert(value).second) {
            values.push_back(value);
        }
    }
    return terms_.make({kind}, values);
}

// A list with an opaque run has no length, but may be known to be longer than a number.
Value Evaluator::length_beside(Term length, Term number, const Bindings& bindings) {
    const Term list = evaluate(terms_.part(length, 0), bindings);
    if (terms_.has_opaque(list) && terms_.kind(list) == Kind::list &&
        known_length(terms_, list) > terms_.number(number)) {
        return terms_.integer(known_length(terms_, list));
    }
    return Value(apply_operator(terms_, length, {&list, 1}));
}

Term Evaluator::evaluate_operation(Term operation, const Bindings& bindings) {
    const Op op = terms_.op(operation);
    const std::span<const Term> parts = terms_.parts(operation);
    if (op == Op::logical_and || op == Op::logical_or) {
        const bool left = as_truth(terms_, evaluate(parts[0], bindings), operation);
        return Terms::boolean(left == (op == Op::logical_or)
                                  ? left
                                  : as_truth(terms_, evaluate(parts[1], bindings), operation));
    }
    boost::container::small_vector<Term, 3> operands;
    for (const Term part : parts) {
        const bool is_length_test = operands.empty() && is_comparison(op) &&
                                    terms_.op(part) == Op::length &&
                                    terms_.kind(parts[1]) == Kind::integer;
        operands.push_back(is_length_test ? length_beside(part, parts[1], bindings)
                                          : evaluate(part, bindings));
    }
    if (op == Op::member_of) {
        return Terms::boolean(has_member(terms_, operands[1], operands[0], operation));
    }
    return apply_operator(terms_, operation, {operands.data(), operands.size()});
}

Term Evaluator::evaluate_application(Term application, const Bindings& bindings) {
    const Definition& function =
        *definitions_.find(Form::function_definition, terms_.name(application));
    if (function.body == no_term) {
        throw terms_.span(application).error(say(Say::needs_itself, function.name()));
    }
    Bindings arguments;
    for (const Parameter& parameter : function.parameters) {
        arguments.push_back(
            {parameter.name, evaluate(terms_.part(application, arguments.size()), bindings)});
    }
    const std::uint64_t limit = terms_.budget().limits().max_unfolding;
    if (depth_ >= limit) {
        throw LimitError(say(Say::function_too_deep, function.name(), limit));
    }
    struct Call {
        std::size_t& depth;
        ~Call() { --depth; }
    } const call{++depth_};
    check_domains(function, arguments);
    return evaluate(function.body, arguments);
}

Term Evaluator::evaluate_over_domain(Term term, Bindings bindings) {
    const std::vector<Term> values =
        members(terms_, evaluate(terms_.part(term, 0), bindings), term);
    const Term body = terms_.parts(term).back();
    const bool collects = terms_.kind(term) == Kind::comprehension;
    const bool decisive = terms_.op(term) == Op::for_some;
    std::vector<Term> collected;
    const std::size_t outer = bindings.size();
    const Term pattern = terms_.op(term) == Op::matching
                             ? with_values(substituted(terms_.part(term, 1), bindings))
                             : no_term;
    for (const Term value : values) {
        bindings.resize(outer);
        if (pattern == no_term) {
            bind_member(terms_, term, value, bindings);
        } else if (!matches(terms_, pattern, value, bindings)) {
            continue;
        }
        const bool truth =
            as_truth(terms_, evaluate(collects ? terms_.part(body, 0) : body, bindings), term);
        if (collects && truth) {
            collected.push_back(evaluate(terms_.part(body, 1), bindings));
        } else if (!collects && truth == decisive) {
            return Terms::boolean(decisive);
        }
    }
    return collects ? terms_.make({Kind::list}, collected) : Terms::boolean(!decisive);
}

Term Evaluator::with_values(Term term) {
    const Kind kind = terms_.kind(term);
    if (terms_.is_value(term) || terms_.parts(term).empty()) {
        return term;
    }
    if (kind == Kind::filter) {
        return terms_.with_part(term, 0, with_values(terms_.part(term, 0)));
    }
    std::vector<Name> bound;
    terms_.binders(term, bound);
    if (kind == Kind::conditional || (is_computation(kind) && bound.empty())) {
        return evaluate(term);
    }
    check_stack();
    const std::span<const Term> parts = terms_.parts(term);
    std::vector<Term> evaluated;
    for (const Term part : parts) {
        evaluated.push_back(evaluate_within(part));
        if (kind == Kind::channel) {
            check_known(terms_, evaluated.back());
        }
    }
    return std::ranges::equal(parts, evaluated) ? term : terms_.make(terms_.head(term), evaluated);
}

bool Evaluator::accepts(Term pattern, Term value, Bindings& out) {
    if (terms_.kind(pattern) != Kind::filter) {
        return matches(terms_, pattern, value, out);
    }
    return matches(terms_, terms_.part(pattern, 0), value, out) &&
           as_truth(terms_, evaluate(terms_.part(pattern, 1), out), pattern);
}

// An argument that is still open is checked when the call is unfolded with its value.
void Evaluator::check_domains(const Definition& definition, const Bindings& arguments) {
    for (std::size_t at = 0; at < arguments.size(); ++at) {
        const Term domain = definition.parameters[at].domain;
        const Term value = arguments[at].value;
        if (domain == no_term || !terms_.is_value(value)) {
            continue;
        }
        const Term given = substituted(terms_.part(domain, 0), arguments);
        if (terms_.is_closed(given) && !has_member(terms_, evaluate(given), value, domain)) {
            throw terms_.span(domain).error(
                say(Say::outside_domain, terms_.text(arguments[at].name), definition.name(),
                    print_short(terms_, value), print_short(terms_, evaluate(given))));
        }
    }
}

Term Evaluator::branch(Term conditional) {
    const bool truth = as_truth(terms_, evaluate(terms_.part(conditional, 0)), conditional);
    return terms_.part(conditional, truth ? 1 : 2);
}

std::vector<Term> Evaluator::instances(Term indexed) {
    std::vector<Term> result = members(terms_, evaluate(terms_.part(indexed, 0)), indexed);
    if (terms_.kind(indexed) == Kind::par) {
        terms_.budget().check_components(result.size());
    }
    for (Term& each : result) {
        Bindings bindings;
        bind_member(terms_, indexed, each, bindings);
        each = substitute(terms_.parts(indexed).back(), bindings);
    }
    return result;
}

Term Evaluator::instantiate(const Definition& definition, Term call) {
    Bindings arguments;
    for (const Parameter& parameter : definition.parameters) {
        Term argument = terms_.part(call, arguments.size());
        const bool has_values = parameter.sort == Sort::value || parameter.sort == Sort::channel;
        if (has_values && terms_.is_closed(argument)) {
            argument = evaluate_within(argument);
        }
        arguments.push_back({parameter.name, argument});
    }
    check_domains(definition, arguments);
    return substitute(definition.body, arguments);
}

}  // namespace ccs
