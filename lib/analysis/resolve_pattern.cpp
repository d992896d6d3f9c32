#include "analysis/resolver.hpp"

#include <algorithm>

#include "analysis/name_lint.hpp"
#include "base/stack.hpp"
#include "base/text.hpp"
#include "semantics/domains.hpp"

namespace ccs {

Term Resolver::binder(const Syntax& name, Term domain, std::vector<Syntax>& variables) {
    const Name variable = terms_.intern(name.text());
    if (name.form != Form::wildcard) {
        if (std::ranges::find(variables, name.text(), &Syntax::text) != variables.end()) {
            throw name.span.error(say(Say::bound_twice_in_pattern, name.text()),
                                  say(Say::hint_receive_two));
        }
        variables.push_back(name);
    }
    if (domain == no_term) {
        return terms_.make({Kind::binder, variable, here(name)});
    }
    const bool cannot_fail = is_surely_domain(domain) && !has_nested_domain(terms_, domain);
    return terms_.make({Kind::binder, variable, cannot_fail ? nowhere : here(name)}, {domain});
}

Term Resolver::pattern(const Syntax& syntax, std::vector<Syntax>& variables) {
    check_stack();
    if (syntax.form == Form::tuple || syntax.form == Form::list) {
        std::vector<Term> parts;
        for (const Syntax& part : syntax.children) {
            parts.push_back(pattern(part, variables));
        }
        return terms_.make({syntax.form == Form::tuple ? Kind::tuple : Kind::list}, parts);
    }
    if (syntax.form == Form::application) {
        std::vector<Term> parts = {constructor(syntax)};
        if (parts[0] == no_term) {
            if (program_.look_up(Form::function_definition, syntax[0].text(),
                                 *syntax.span.source) != nullptr) {
                throw syntax[0].span.error(say(Say::function_in_pattern, syntax[0].text()));
            }
            undefined(syntax[0], Form::function_definition, Sort::value);
        }
        for (const Syntax& field : syntax.children.subspan(1)) {
            parts.push_back(pattern(field, variables));
        }
        return terms_.make({Kind::construction}, parts);
    }
    if (syntax.form == Form::typed_pattern) {
        return binder(syntax[0], expression(syntax[1]), variables);
    }
    if (syntax.form == Form::wildcard) {
        return binder(syntax, no_term, variables);
    }
    if (syntax.form != Form::lower_name) {
        const Term value = expression(syntax);
        return covering_pattern(terms_, value, terms_.has_domain(value) ? here(syntax) : nowhere);
    }
    if (local(syntax.text(), Sort::value) != no_term ||
        (lookup_ && is_symbol(syntax) && lookup_(syntax) != no_term)) {
        return binder(syntax, no_term, variables);
    }
    if (!is_symbol(syntax)) {
        untyped_.push_back(syntax);
        return binder(syntax, no_term, variables);
    }
    matched_.push_back(syntax);
    program_.note_use(syntax.text(), NameKind::symbol, syntax.text());
    return terms_.make({Kind::symbol, terms_.intern(syntax.text())});
}

Term Resolver::bind_pattern(const Syntax& syntax, std::string_view channel) {
    std::vector<Syntax> variables;
    const std::size_t outer_matches = matched_.size();
    const Term term = pattern(syntax, variables);
    for (const Syntax& name : std::span(matched_).subspan(outer_matches)) {
        note_symbol_match(program_, name, channel);
    }
    for (const Syntax& name : variables) {
        bind(name.text(), Sort::value);
    }
    return term;
}

// In Milner's `c(x)`, a variable that is bound already may be meant as what is sent, with the bar
// lost, or as an index. One that an earlier input has bound is taken to be received anew.
Term Resolver::input_pattern(const Syntax& input) {
    const Syntax& pattern = input[1][0];
    const std::string_view channel = input[0][0].text();
    const std::span<const Syntax> parts =
        pattern.form == Form::tuple ? pattern.children : std::span(&pattern, 1);
    for (const Syntax& part : input[1].text().starts_with('(') ? parts : parts.first(0)) {
        const Meaning* const outer =
            part.form == Form::lower_name ? meaning_of(part.text(), Sort::value) : nullptr;
        if (outer == nullptr) {
            continue;
        }
        const Message hint = say(Say::hint_milner_two_ways, part.text(), channel);
        if (!received_.contains(outer->declared.data())) {
            throw input.span.error(say(Say::milner_two_ways, part.text(), input.text()), hint);
        }
        add_new(program_.unlinted.misreadings,
                {input.span.warning(say(Say::milner_rebinds, part.text(), input.text()), hint)});
    }
    const std::size_t first = bound_.size();
    const Term term = bind_pattern(pattern, channel);
    for (const std::string_view name : std::span(bound_).subspan(first)) {
        received_.insert(name.data());
    }
    return term;
}

void Resolver::lint_variables(std::size_t first, std::initializer_list<Term> scope) {
    for (; untyped_.size() > first; untyped_.pop_back()) {
        const Name name = terms_.intern(untyped_.back().text());
        lint_variable(program_, untyped_.back(), std::ranges::any_of(scope, [&](Term term) {
                          return term != no_term && terms_.is_free_in(name, term);
                      }));
    }
}

Arm Resolver::arm(const Syntax& syntax, Term value, Part body) {
    const Block block(*this);
    const std::size_t first_untyped = untyped_.size();
    const std::size_t outer_matches = matched_.size();
    Arm arm{value, bind_pattern(syntax[0], "case"),
            syntax.size() == 3 ? expression(syntax[1]) : Term(Terms::true_value),
            (this->*body)(syntax.last()), no_term};
    if (body == &Resolver::any_process) {
        arm.body = marked(Process(arm.body), syntax.span);
    }
    matched_.resize(outer_matches);
    lint_variables(first_untyped, {arm.guard, arm.body});
    return arm;
}

Term Resolver::cases(const Syntax& syntax, Part body) {
    const bool is_process = body == &Resolver::any_process;
    const SpanId span = here(syntax[0]);
    const Term subject = expression(syntax[0]);
    // Each arm has the value twice, and a recursive function would be called exponentially often.
    const bool is_known = terms_.is_value(subject);
    const bool is_named = is_known || (!is_process && terms_.kind(subject) != Kind::variable);
    std::string name = "v";
    while (local(name, Sort::value) != no_term) {
        name += '\'';
    }
    const Term value = is_named ? terms_.variable(terms_.intern(name)) : subject;

    std::vector<Arm> arms;
    const auto takes_all = [&](const Arm& each) {
        return terms_.kind(each.pattern) == Kind::binder && terms_.parts(each.pattern).empty() &&
               each.guard == Terms::true_value;
    };
    for (const Syntax& each : syntax.children.subspan(1)) {
        if (!arms.empty() && takes_all(arms.back()) && syntax[arms.size()].size() == 2 &&
            origin_ == Origin::written) {
            const std::string& taker = terms_.text(arms.back().pattern);
            const Message hint = local(taker, Sort::value) != no_term
                                     ? say(Say::hint_variable_binds, taker)
                                 : !program_.symbols.constructions(taker).empty()
                                     ? say(Say::hint_constructor_pattern, taker)
                                     : suggestion(taker, program_.symbols.names());
            throw each[0].span.error(say(Say::arm_never_reached, say(Say::quoted_text, taker)),
                                     taker == "_" ? Message() : hint);
        }
        arms.push_back(arm(each, value, body));
    }
    Term rest = without_arms(terms_, value, is_process, span);
    for (Arm& each : arms | std::views::reverse) {
        each.rest = rest;
        rest = takes_all(each) && terms_.text(each.pattern) == "_"
                   ? each.body
                   : term_of(terms_, each, is_process, span);
    }
    if (is_known || !is_named) {
        return is_known ? program_.evaluator.substitute(rest, {{terms_.name(value), subject}})
                        : rest;
    }
    const Term named = terms_.make({Kind::comprehension, terms_.name(value), span},
                                   {terms_.make({Kind::list}, {subject}),
                                    terms_.make({Kind::guarded}, {Terms::true_value, rest})});
    return folded({Kind::operation, no_name, span, Op::head},
                  std::array{folded(terms_.head(named), terms_.parts(named))});
}

}  // namespace ccs
