#include <algorithm>
#include <charconv>

#include "analysis/name_lint.hpp"
#include "analysis/programs/maker.hpp"
#include "analysis/resolver.hpp"
#include "base/stack.hpp"
#include "terms/operators.hpp"
#include "terms/spelling.hpp"

namespace ccs {
namespace {

bool is_surely_boolean(const Terms& terms, Term expression) {
    const Kind kind = terms.kind(expression);
    return kind == Kind::boolean || kind == Kind::quantified ||
           (kind == Kind::operation && terms.op(expression) != Op::unmatched &&
            operator_of(terms.op(expression)).level <= Level::comparison);
}

/// Programs have two further spellings.
Op operator_of_sign(std::string_view sign) {
    return sign == "=" ? Op::equal : sign == "mod" ? Op::remainder : operator_spelled(sign)->op;
}

const Operator* builtin_named(const Terms& terms, std::string_view name) {
    const auto found = std::ranges::find_if(operators, [&](const Operator& each) {
        return each.is_function() &&
               (each.spelling == name || builtin_spelling(terms, each.op) == name);
    });
    return found == operators.end() ? nullptr : &*found;
}

}  // namespace

std::vector<Term> Resolver::expressions(std::span<const Syntax> syntax) {
    std::vector<Term> result;
    for (const Syntax& each : syntax) {
        result.push_back(expression(each));
    }
    return result;
}

Term Resolver::expression(const Syntax& syntax) {
    const Term term = or_else(no_term, &Resolver::expression_of, syntax);
    return term != no_term ? term : unknown_value();
}

Term Resolver::expression_of(const Syntax& syntax) {
    check_stack();
    const auto unary = [&](Op op) {
        return folded({Kind::operation, no_name, here(syntax), op}, expressions(syntax.children));
    };
    const bool is_name = syntax.form == Form::lower_name || syntax.form == Form::upper_name;
    if (lookup_ && (is_name ? local(syntax.text(), Sort::value) == no_term
                            : syntax.form == Form::selection || syntax.form == Form::application)) {
        if (const Term term = lookup_(syntax); term != no_term) {
            return term;
        }
    }
    switch (syntax.form) {
        case Form::number: return number(syntax);
        case Form::quoted: return terms_.make({Kind::symbol, terms_.intern(syntax.text())});
        case Form::truth_value: return Terms::boolean(syntax.text() == "true");
        case Form::lower_name:
        case Form::upper_name: return named_value(syntax);
        case Form::operations:
        case Form::indexing: return operations(syntax);
        case Form::implication:
        case Form::biconditional: return connective(syntax);
        case Form::minus: return unary(Op::negate);
        case Form::negation: return unary(Op::logical_not);
        case Form::application: return application(syntax);
        case Form::tuple: return folded({Kind::tuple}, expressions(syntax.children));
        case Form::set: {
            const std::vector<Term> members = expressions(syntax.children);
            lint_set(program_, syntax, members);
            return folded({Kind::set}, members);
        }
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
        case Form::cases: return cases(syntax, &Resolver::expression);
        case Form::wildcard: throw syntax.span.error(say(Say::stray_wildcard));
        case Form::conditional: return conditional(syntax, &Resolver::expression);
        case Form::for_all:
        case Form::for_some: {
            const Op op = syntax.form == Form::for_all ? Op::for_all : Op::for_some;
            const Term term = over_domain({Kind::quantified, no_name, here(syntax), op}, syntax,
                                          &Resolver::expression);
            return folded(terms_.head(term), terms_.parts(term));
        }
        default: throw syntax.span.error(say(Say::not_a_value));
    }
}

Term Resolver::number(const Syntax& syntax) {
    const std::string_view digits = syntax.text();
    std::int64_t value = 0;
    if (std::from_chars(digits.data(), digits.data() + digits.size(), value).ec != std::errc()) {
        throw syntax.span.error(say(Say::number_too_large));
    }
    return terms_.integer(value);
}

Term Resolver::named_value(const Syntax& name) {
    if (const Term bound = use_local(name, Sort::value); bound != no_term) {
        return bound;
    }
    if (const Term value = name.form == Form::lower_name ? symbol(name) : no_term;
        value != no_term) {
        return value;
    }
    for (const Form form : {Form::constant_definition, Form::type_definition}) {
        if (const Definition* definition = find(form, name)) {
            return definition->body;
        }
    }
    if (name.text() != "Bool") {
        undefined(name, Form::constant_definition, Sort::value);
    }
    return terms_.make({Kind::type, terms_.intern("Bool")},
                       {terms_.make({Kind::set}, {Terms::false_value, Terms::true_value})});
}

Term Resolver::operations(const Syntax& syntax) {
    const bool indexes = syntax.form == Form::indexing;
    Term left = expression(syntax[0]);
    for (std::size_t at = 1; at < syntax.size(); ++at) {
        if (indexes && terms_.op(left) == Op::whole) {
            if (syntax[at].form == Form::slice) {
                throw syntax.span.error(say(Say::one_subscript, syntax[0].text()));
            }
            const std::span<const Term> old = terms_.parts(terms_.part(left, 0));
            std::vector<Term> key(old.begin(), old.end());
            key.push_back(expression(syntax[at]));
            left = probe(terms_.text(left), Op::none, key, syntax);
            continue;
        }
        if (syntax[at].form == Form::slice) {
            left = slice(left, syntax[at], here(syntax));
            continue;
        }
        const Op op = indexes ? Op::index : operator_of_sign(syntax[at++].text());
        const Term right = expression(syntax[at]);
        const Span span =
            at + 1 < syntax.size() ? syntax.span.through(syntax[at].span) : syntax.span;
        const bool orders =
            op == Op::less || op == Op::at_most || op == Op::greater || op == Op::at_least;
        if (lookup_ && orders && terms_.kind(left) == Kind::tuple &&
            terms_.kind(right) == Kind::tuple &&
            terms_.parts(left).size() == terms_.parts(right).size()) {
            left = programs::Maker(program_.evaluator)
                       .lexicographic(op, left, right, terms_.remember(span));
            continue;
        }
        const bool cannot_fail = (op == Op::equal || op == Op::unequal) &&
                                 !is_surely_domain(left) && !is_surely_domain(right) &&
                                 !terms_.has_domain(left) && !terms_.has_domain(right);
        left = folded({Kind::operation, no_name, cannot_fail ? nowhere : terms_.remember(span), op},
                      std::array{left, right});
    }
    return left;
}

Term Resolver::slice(Term list, const Syntax& ends, SpanId span) {
    const auto operation = [&](Op op, std::initializer_list<Term> operands) {
        return folded({Kind::operation, no_name, span, op}, operands);
    };
    const Term first = ends[0].form == Form::sign ? Term(terms_.integer(0)) : expression(ends[0]);
    const Term last =
        ends.last().form == Form::sign
            ? operation(Op::subtract, {operation(Op::length, {list}), terms_.integer(1)})
            : expression(ends.last());
    return operation(Op::slice, {list, first, last});
}

// A function of that name comes first, since it did in models that had no constructors.
Term Resolver::constructor(const Syntax& application) {
    const Syntax& name = application[0];
    const std::span<const Syntax> declared = program_.symbols.constructions(name.text());
    if (declared.empty() || name.span.source->is_module() ||
        builtin_named(terms_, name.text()) != nullptr ||
        program_.look_up(Form::function_definition, name.text(), *name.span.source) != nullptr) {
        return no_term;
    }
    if (std::ranges::count(declared, application.size(), &Syntax::size) == 0) {
        throw application.span.error(
            say(Say::wrong_arity, name.text(), declared[0].size() - 1, application.size() - 1));
    }
    if (declared[0].text().data() == application.text().data()) {
        lint_constructor(program_, name);
    }
    program_.note_use(name.text(), NameKind::constructor, name.text());
    return terms_.make({Kind::symbol, terms_.intern(name.text())});
}

Term Resolver::application(const Syntax& syntax) {
    if (const Term tag = constructor(syntax); tag != no_term) {
        std::vector<Term> parts = expressions(syntax.children.subspan(1));
        parts.insert(parts.begin(), tag);
        return folded({Kind::construction}, parts);
    }
    if (const Definition* function = find(Form::function_definition, syntax[0])) {
        return folded({Kind::application, function->id, here(syntax)},
                      arguments(*function, syntax));
    }
    const Operator* builtin = builtin_named(terms_, syntax[0].text());
    if (builtin == nullptr) {
        undefined(syntax[0], Form::function_definition, Sort::value);
    }
    if (syntax.size() - 1 != builtin->operands) {
        throw syntax.span.error(
            say(Say::wrong_arity, builtin->spelling, builtin->operands, syntax.size() - 1));
    }
    return folded({Kind::operation, no_name, here(syntax), builtin->op},
                  expressions(syntax.children.subspan(1)));
}

Term Resolver::binders(const Syntax& variables, bool apart_from_outer) {
    std::vector<Term> all;
    for (const Syntax& variable : variables.children) {
        if (std::ranges::count(variables.children.first(all.size()), variable.text(),
                               &Syntax::text) != 0) {
            throw variable.span.error(say(Say::bound_twice_in_tuple, variable.text()),
                                      say(Say::hint_take_two));
        }
        all.push_back(terms_.make(
            {Kind::binder, bind(variable.text(), Sort::value, apart_from_outer), here(variable)}));
    }
    return terms_.make({Kind::tuple}, all);
}

void Resolver::take_apart(const Syntax& variables, Term value) {
    if (variables.form != Form::tuple) {
        alias(variables.text(), Sort::value, value);
        return;
    }
    Bindings parts;
    ccs::take_apart(terms_, binders(variables, false), value, parts);
    for (std::size_t at = 0; at < parts.size(); ++at) {
        alias(variables[at].text(), Sort::value, parts[at].value);
    }
}

std::vector<Term> Resolver::bind_ranging(Head& head, const Syntax& ranging, bool apart_from_outer) {
    std::vector<Term> parts = {expression(ranging[1])};
    if (head.span == nowhere && !is_surely_domain(parts[0])) {
        head.span = here(ranging[1]);
    }
    if (ranging[0].form == Form::matching) {
        head.op = Op::matching;
        parts.push_back(bind_pattern(ranging[0][0], "case"));
    } else if (ranging[0].form == Form::tuple) {
        parts.push_back(binders(ranging[0], apart_from_outer));
    } else {
        head.name = bind(ranging[0].text(), Sort::value, apart_from_outer);
    }
    return parts;
}

Term Resolver::comprehension(const Syntax& syntax, const Syntax& generator, const Syntax* condition,
                             const Syntax& value) {
    const Block block(*this);
    const std::size_t first_untyped = untyped_.size();
    Head head{Kind::comprehension, no_name, here(syntax)};
    std::vector<Term> parts = bind_ranging(head, generator, false);
    parts.push_back(terms_.make(
        {Kind::guarded}, {condition != nullptr ? expression(*condition) : Term(Terms::true_value),
                          expression(value)}));
    lint_variables(first_untyped, {parts.back()});
    return folded(head, parts);
}

Term Resolver::conditional(const Syntax& syntax, Part branch) {
    const Term condition = expression(syntax[0]);
    const Term then = (this->*branch)(syntax[1]);
    const Term otherwise = syntax.size() == 3 ? (this->*branch)(syntax[2]) : Term(Terms::nil);
    if (terms_.kind(condition) == Kind::boolean) {
        return condition == Terms::true_value ? then : otherwise;
    }
    const SpanId span = is_surely_boolean(terms_, condition) ? nowhere : here(syntax[0]);
    return terms_.make({Kind::conditional, no_name, span}, {condition, then, otherwise});
}

Term Resolver::over_domain(Head head, const Syntax& syntax, Part body) {
    const Block block(*this);
    std::vector<Term> parts = bind_ranging(head, syntax, body == &Resolver::any_formula);
    parts.push_back((this->*body)(syntax[2]));
    return terms_.make(head, parts);
}

}  // namespace ccs
