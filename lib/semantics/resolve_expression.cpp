#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "base/system.hpp"
#include "base/text.hpp"
#include "semantics/operators.hpp"
#include "semantics/resolver.hpp"

namespace ccs {
namespace {

bool is_surely_boolean(const Terms& terms, Term expression) {
    const Kind kind = terms.kind(expression);
    return kind == Kind::boolean || kind == Kind::quantified ||
           (kind == Kind::operation &&
            operator_of(terms.op(expression)).level <= Level::comparison);
}

bool is_surely_domain(const Terms& terms, Term expression) {
    const Kind kind = terms.kind(expression);
    return kind == Kind::type || kind == Kind::range || kind == Kind::set || kind == Kind::list;
}

}  // namespace

Term Resolver::folded(const Head& head, std::span<const Term> parts) {
    const Term term = terms_.make(head, parts);
    if (!terms_.is_closed(term)) {
        return term;
    }
    if (head.kind == Kind::set && terms_.is_value(term)) {
        std::vector<Term> distinct;
        std::unordered_set<Term> seen;
        std::ranges::copy_if(parts, std::back_inserter(distinct),
                             [&](Term member) { return seen.insert(member).second; });
        return terms_.make(head, distinct);
    }
    // A part that could not be evaluated would only fail again.
    const bool stuck = head.kind == Kind::operation && !terms_.is_value(parts[0]);
    return stuck ? term : program_.evaluator.try_evaluate(term).value_or(term);
}

std::vector<Term> Resolver::expressions(std::span<const Syntax> syntax) {
    std::vector<Term> result;
    for (const Syntax& each : syntax) {
        result.push_back(expression(each));
    }
    return result;
}

Term Resolver::expression(const Syntax& syntax) {
    check_stack();
    const auto unary = [&](Op op) {
        return folded({Kind::operation, no_name, here(syntax), op}, expressions(syntax.children));
    };
    switch (syntax.form) {
        case Form::number: return number(syntax);
        case Form::truth_value: return Terms::boolean(syntax.text() == "true");
        case Form::lower_name:
        case Form::upper_name: return named_value(syntax);
        case Form::operations:
        case Form::indexing: return operations(syntax);
        case Form::minus: return unary(Op::negate);
        case Form::negation: return unary(Op::logical_not);
        case Form::application: return application(syntax);
        case Form::tuple: return folded({Kind::tuple}, expressions(syntax.children));
        case Form::set: return folded({Kind::set}, expressions(syntax.children));
        case Form::list:
            return syntax.size() == 2 && syntax[1].form == Form::generator
                       ? comprehension(syntax, syntax[1],
                                       syntax[1].size() == 3 ? &syntax[1][2] : nullptr, syntax[0])
                       : folded({Kind::list}, expressions(syntax.children));
        case Form::with_value:
            return folded({Kind::operation, no_name, here(syntax), Op::head},
                          std::array{comprehension(syntax, syntax, nullptr, syntax[2])});
        case Form::range: {
            const std::vector<Term> ends = expressions(syntax.children);
            const Term range = terms_.make({Kind::range}, ends);
            return terms_.is_value(range) ? range
                                          : terms_.make({Kind::range, no_name, here(syntax)}, ends);
        }
        case Form::conditional: return conditional(syntax, &Resolver::expression);
        case Form::for_all:
        case Form::for_some: {
            const Op op = syntax.form == Form::for_all ? Op::for_all : Op::for_some;
            const Term term = over_domain({Kind::quantified, no_name, here(syntax), op}, syntax,
                                          &Resolver::expression);
            return folded(terms_.head(term), terms_.parts(term));
        }
        default: throw syntax.place.error("expected a value");
    }
}

Term Resolver::number(const Syntax& syntax) {
    const std::string_view digits = syntax.text();
    std::int64_t value = 0;
    if (std::from_chars(digits.data(), digits.data() + digits.size(), value).ec != std::errc()) {
        throw syntax.place.error("this number does not fit in 64 bits");
    }
    return terms_.integer(value);
}

Term Resolver::named_value(const Syntax& name) {
    if (const Term bound = local(name.text(), Sort::value); bound != no_term) {
        return bound;
    }
    const Name id = terms_.intern(name.text());
    if (program_.is_symbol(id)) {
        return terms_.make({Kind::symbol, id});
    }
    for (const Form form : {Form::constant_definition, Form::type_definition}) {
        if (const Definition* definition = find(form, name)) {
            return definition->body;
        }
    }
    if (name.text() != "Bool") {
        undefined(name, Form::constant_definition, Sort::value);
    }
    return terms_.make({Kind::type, id},
                       {terms_.make({Kind::set}, {Terms::false_value, Terms::true_value})});
}

Term Resolver::operations(const Syntax& syntax) {
    const bool indexes = syntax.form == Form::indexing;
    Term left = expression(syntax[0]);
    for (std::size_t at = 1; at < syntax.size(); ++at) {
        const Op op = indexes ? Op::index : operator_spelled(syntax[at++].text())->op;
        const Term right = expression(syntax[at]);
        Place place = syntax.place;
        if (at + 1 < syntax.size()) {
            place.length = syntax[at].place.offset + syntax[at].place.length - place.offset;
        }
        const bool cannot_fail = (op == Op::equal || op == Op::unequal) &&
                                 !is_surely_domain(terms_, left) &&
                                 !is_surely_domain(terms_, right);
        left =
            folded({Kind::operation, no_name, cannot_fail ? nowhere : terms_.remember(place), op},
                   std::array{left, right});
    }
    return left;
}

Term Resolver::application(const Syntax& syntax) {
    if (const Definition* function = find(Form::function_definition, syntax[0])) {
        return folded({Kind::application, terms_.intern(function->name()), here(syntax)},
                      arguments(*function, syntax));
    }
    const Operator* builtin = operator_spelled(syntax[0].text());
    if (builtin == nullptr || builtin->level != Level::atom) {
        undefined(syntax[0], Form::function_definition, Sort::value);
    }
    if (syntax.size() - 1 != builtin->operands) {
        throw syntax.place.error(fmt::format("'{}' takes {}, but is given {}", builtin->spelling,
                                             counted(builtin->operands, "argument"),
                                             syntax.size() - 1));
    }
    return folded({Kind::operation, no_name, here(syntax), builtin->op},
                  expressions(syntax.children.subspan(1)));
}

void Resolver::take_apart(const Syntax& variables, Term value) {
    if (variables.form != Form::tuple) {
        alias(variables.text(), Sort::value, value);
    }
    for (std::int64_t index = 0; const Syntax& variable : variables.children) {
        alias(variable.text(), Sort::value,
              folded({Kind::operation, no_name, here(variable), Op::index},
                     std::array{value, terms_.integer(index++)}));
    }
}

Name Resolver::bind_ranging(const Syntax& variables, bool apart_from_outer) {
    if (variables.form != Form::tuple) {
        return bind(variables.text(), Sort::value, apart_from_outer);
    }
    // The whole gets a variable that no inner binder can hide.
    const Name whole = terms_.intern(fmt::format("tuple'{}", bound_.size()));
    take_apart(variables, terms_.variable(whole));
    return whole;
}

Term Resolver::comprehension(const Syntax& syntax, const Syntax& generator, const Syntax* condition,
                             const Syntax& value) {
    const Term domain = expression(generator[1]);
    const Block block(*this);
    const Name variable = bind_ranging(generator[0], false);
    const Term body = terms_.make(
        {Kind::guarded},
        {condition != nullptr ? expression(*condition) : Terms::true_value, expression(value)});
    return folded({Kind::comprehension, variable, here(syntax)}, std::array{domain, body});
}

Term Resolver::conditional(const Syntax& syntax, Term (Resolver::*branch)(const Syntax&)) {
    const Term condition = expression(syntax[0]);
    const Term then = (this->*branch)(syntax[1]);
    const Term otherwise = syntax.size() == 3 ? (this->*branch)(syntax[2]) : Terms::nil;
    if (terms_.kind(condition) == Kind::boolean) {
        return condition == Terms::true_value ? then : otherwise;
    }
    const PlaceId place = is_surely_boolean(terms_, condition) ? nowhere : here(syntax[0]);
    return terms_.make({Kind::conditional, no_name, place}, {condition, then, otherwise});
}

Term Resolver::over_domain(Head head, const Syntax& syntax, Term (Resolver::*body)(const Syntax&)) {
    const Term domain = expression(syntax[1]);
    if (head.place == nowhere && !is_surely_domain(terms_, domain)) {
        head.place = here(syntax[1]);
    }
    const Block block(*this);
    head.name = bind_ranging(syntax[0], body == &Resolver::formula);
    return terms_.make(head, {domain, (this->*body)(syntax[2])});
}

Term Resolver::binder(const Syntax& name, Term domain,
                      std::vector<std::pair<Syntax, Name>>& variables) {
    const Name variable = unused_name(name.text(), false);
    if (name.form != Form::wildcard) {
        if (std::ranges::find(variables, variable, &std::pair<Syntax, Name>::second) !=
            variables.end()) {
            throw name.place.error(fmt::format("'{}' is bound twice in this pattern", name.text()),
                                   "receive two variables and compare them");
        }
        variables.emplace_back(name, variable);
    }
    if (domain == no_term) {
        return terms_.make({Kind::binder, variable, here(name)});
    }
    return terms_.make(
        {Kind::binder, variable, is_surely_domain(terms_, domain) ? nowhere : here(name)},
        {domain});
}

Term Resolver::pattern(const Syntax& syntax, std::vector<std::pair<Syntax, Name>>& variables) {
    check_stack();
    if (syntax.form == Form::tuple || syntax.form == Form::list) {
        std::vector<Term> parts;
        for (const Syntax& part : syntax.children) {
            parts.push_back(pattern(part, variables));
        }
        return terms_.make({syntax.form == Form::tuple ? Kind::tuple : Kind::list}, parts);
    }
    if (syntax.form == Form::typed_pattern) {
        return binder(syntax[0], expression(syntax[1]), variables);
    }
    const bool is_variable =
        syntax.form == Form::lower_name && (local(syntax.text(), Sort::value) != no_term ||
                                            !program_.is_symbol(terms_.intern(syntax.text())));
    if (is_variable || syntax.form == Form::wildcard) {
        return binder(syntax, no_term, variables);
    }
    const Term value = expression(syntax);
    if (terms_.kind(value) == Kind::type) {
        throw syntax.place.error(
            fmt::format("'{}' is a type, not a value to match", syntax.text()),
            fmt::format("write x:{} to receive any of its values", syntax.text()));
    }
    return value;
}

}  // namespace ccs
