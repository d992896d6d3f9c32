#include "analysis/estimator.hpp"

#include <algorithm>

#include "base/stack.hpp"
#include "terms/operators.hpp"

namespace ccs {

ValueSet Estimator::of_parts(Term term, Variables& variables) {
    ValueSet all;
    for (const Term part : terms_.parts(term)) {
        all.add(values(part, variables));
    }
    return all;
}

ValueSet Estimator::values(Term expression, Variables& variables) {
    check_stack();
    terms_.budget().spend();
    ++steps_;
    const std::span<const Term> parts = terms_.parts(expression);
    switch (terms_.kind(expression)) {
        case Kind::integer:
        case Kind::boolean:
        case Kind::symbol: return ValueSet::just(terms_, expression);
        case Kind::variable: {
            const auto found =
                std::ranges::find(variables.rbegin(), variables.rend(), terms_.name(expression),
                                  &Variables::value_type::first);
            return found == variables.rend() ? ValueSet::anything() : found->second;
        }
        case Kind::filter: return values(parts[0], variables);
        case Kind::construction:
        case Kind::tuple: {
            std::vector<ValueSet> sets;
            for (const Term part : parts) {
                sets.push_back(values(part, variables));
            }
            return ValueSet::tuples(std::move(sets));
        }
        case Kind::list: return ValueSet::lists(of_parts(expression, variables));
        case Kind::set: return ValueSet::domains(of_parts(expression, variables));
        case Kind::range:
            return ValueSet::domains(
                terms_.is_value(expression)
                    ? ValueSet::numbers(terms_.number(parts[0]), terms_.number(parts[1]))
                    : ValueSet::numbers());
        case Kind::type: return ValueSet::domains(values(parts[0], variables).members());
        case Kind::binder:
            return parts.empty() ? ValueSet::anything() : values(parts[0], variables).members();
        case Kind::quantified: return ValueSet::truths();
        case Kind::operation: return of_operation(expression, variables);
        case Kind::application: return of_application(expression, variables);
        case Kind::conditional: {
            ValueSet both = values(parts[1], variables);
            both.add(values(parts[2], variables));
            return both;
        }
        case Kind::comprehension: {
            const std::size_t outer = variables.size();
            bind_ranging(expression, variables);
            const ValueSet elements = values(terms_.part(parts.back(), 1), variables);
            variables.resize(outer);
            return ValueSet::lists(elements);
        }
        default: return ValueSet::anything();
    }
}

ValueSet Estimator::of_operation(Term operation, Variables& variables) {
    const std::span<const Term> parts = terms_.parts(operation);
    switch (terms_.op(operation)) {
        case Op::head: return values(parts[0], variables).parts();
        case Op::slice:
        case Op::tail: return values(parts[0], variables);
        case Op::concatenate: return of_parts(operation, variables);
        case Op::unmatched:
        case Op::join:
        case Op::update: return ValueSet::anything();
        case Op::index:
            return values(parts[0], variables)
                .parts(terms_.kind(parts[1]) == Kind::integer
                           ? std::optional<std::size_t>(terms_.number(parts[1]))
                           : std::nullopt);
        default:
            return operator_of(terms_.op(operation)).level <= Level::comparison
                       ? ValueSet::truths()
                       : ValueSet::numbers();
    }
}

ValueSet Estimator::of_application(Term application, Variables& variables) {
    // Functions that each call the next twice would take exponential time.
    constexpr std::size_t deepest = 4;
    const Definition& function =
        *definitions_.find(Form::function_definition, terms_.name(application));
    if (calls_.size() == deepest || std::ranges::count(calls_, function.id) != 0) {
        return ValueSet::anything();
    }
    Variables arguments;
    for (const Parameter& parameter : function.parameters) {
        arguments.emplace_back(parameter.name,
                               values(terms_.part(application, arguments.size()), variables));
    }
    calls_.push_back(function.id);
    ValueSet result = values(function.body, arguments);
    calls_.pop_back();
    return result;
}

ValueSet Estimator::carried(Term payload, Variables& variables) {
    return payload == no_term ? ValueSet::no_value() : values(payload, variables).covered();
}

void Estimator::collect_bindings(Term pattern, const ValueSet& given, Variables& outer,
                                 Variables& found) {
    const std::span<const Term> parts = terms_.parts(pattern);
    if (terms_.kind(pattern) == Kind::binder) {
        found.emplace_back(terms_.name(pattern), parts.empty() ? given : values(pattern, outer));
        return;
    }
    if (terms_.kind(pattern) == Kind::filter) {
        collect_bindings(parts[0], given, outer, found);
        return;
    }
    check_stack();
    for (std::size_t at = 0; at < parts.size() && !terms_.is_value(pattern); ++at) {
        collect_bindings(parts[at], given.parts(at, parts.size()), outer, found);
    }
}

void Estimator::bind_pattern(Term pattern, const ValueSet& given, Variables& variables) {
    Variables found;
    collect_bindings(pattern, given, variables, found);
    variables.insert(variables.end(), found.begin(), found.end());
}

void Estimator::bind_ranging(Term ranging, Variables& variables) {
    ValueSet members = values(terms_.part(ranging, 0), variables).members();
    if (terms_.name(ranging) == no_name) {
        bind_pattern(terms_.part(ranging, 1), members, variables);
    } else {
        variables.emplace_back(terms_.name(ranging), std::move(members));
    }
}

}  // namespace ccs
