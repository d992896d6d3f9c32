#include <fmt/core.h>

#include <algorithm>

#include "analysis/lint.hpp"
#include "analysis/name_lint.hpp"
#include "analysis/programs/compiler.hpp"
#include "analysis/resolver.hpp"
#include "analysis/systems.hpp"
#include "base/stack.hpp"
#include "base/text.hpp"
#include "semantics/operators.hpp"
#include "terms/print.hpp"

namespace ccs {
namespace {

/// Whether the variable can be reached with no action or condition before it.
bool is_exposed(const Terms& terms, Name variable, Term process) {
    check_stack();
    const Kind kind = terms.kind(process);
    if (!terms.is_free_in(variable, process)) {
        return false;
    }
    if (kind == Kind::choice || kind == Kind::recursion || terms.is_static(process)) {
        return std::ranges::any_of(terms.parts(process),
                                   [&](Term part) { return is_exposed(terms, variable, part); });
    }
    return kind == Kind::variable ||
           (kind == Kind::sequence && is_exposed(terms, variable, terms.part(process, 0)));
}

bool stands_in_parentheses(const Syntax& syntax) {
    return trimmed(std::string_view(syntax.span.source->text()).substr(0, syntax.span.offset))
        .ends_with('(');
}

}  // namespace

Term Resolver::process_of(const Syntax& syntax) {
    check_stack();
    switch (syntax.form) {
        case Form::nil: return Terms::nil;
        case Form::divergent:
            program_.calculus.has_divergent = true;
            return terms_.make({Kind::divergent});
        case Form::sequence: return sequence(syntax);
        case Form::call: return call(syntax);
        case Form::prefixed: return prefixed(syntax);
        case Form::choice:
        case Form::parallel: return composition(syntax);
        case Form::postfixed: return postfixed(syntax);
        case Form::conditional: return conditional(syntax, &Resolver::branch);
        case Form::cases: return cases(syntax, &Resolver::any_process);
        case Form::indexed_sum: return over_domain({Kind::sum}, syntax, &Resolver::any_process);
        case Form::indexed_par: return over_domain({Kind::par}, syntax, &Resolver::any_process);
        case Form::recursion: return recursion(syntax);
        case Form::program: return programs::compile(program_, *definition_);
        case Form::unsupported:
            throw no_counterpart(
                syntax.span,
                say(Say::quoted_text, shortened(program_.document.plain_text(syntax), 60)));
        default: throw syntax.span.error(say(Say::not_a_process));
    }
}

Process Resolver::marked(Process process, const Span& span) {
    if (!program_.marks_branches || definition_ == nullptr || span.source->is_module()) {
        return process;
    }
    const SpanId mark = program_.marks.emplace_back(terms_.remember(span));
    return Process(terms_.make({Kind::sum, terms_.intern("#"), mark},
                               {terms_.make({Kind::list}, {Terms::true_value}), process}));
}

Term Resolver::composition(const Syntax& syntax) {
    std::vector<Program::Unlinted::Scope>& scopes = program_.unlinted.scopes;
    std::vector<Term> parts;
    for (const Syntax& part : syntax.children) {
        parts.push_back(process(part));
    }
    if (syntax.form == Form::choice) {
        return terms_.join(Kind::choice, parts);
    }
    const Syntax* last = &syntax.last();
    last = last->form == Form::prefixed && !stands_in_parentheses(*last) ? &last->last() : last;
    if (last->form == Form::postfixed && !stands_in_parentheses(*last) && !scopes.empty()) {
        scopes.back().beside =
            terms_.join(Kind::parallel, std::span(parts).first(parts.size() - 1));
    }
    return terms_.join(Kind::parallel, parts);
}

Term Resolver::sequence(const Syntax& syntax) {
    if (program_.calculus.termination == no_action) {
        throw syntax.span.error(say(Say::no_termination), say(Say::hint_termination));
    }
    program_.note_termination();
    std::vector<Term> parts;
    std::ranges::transform(syntax.children, std::back_inserter(parts),
                           [&](const Syntax& part) { return process(part); });
    for (; parts.size() > 1; parts.pop_back()) {
        parts[parts.size() - 2] = terms_.make({Kind::sequence}, std::span(parts).last(2));
    }
    return parts[0];
}

Term Resolver::postfixed(const Syntax& syntax) {
    const bool has_channel_parameters =
        definition_ != nullptr &&
        std::ranges::count(definition_->parameters, Sort::channel, &Parameter::sort) != 0;
    Term term = process(syntax[0]);
    for (const Syntax& each : syntax.children.subspan(1)) {
        const Kind kind = each.form == Form::restriction ? Kind::restriction : Kind::relabelling;
        if (const Term channels = or_else(no_term, &Resolver::scope, each); channels != no_term) {
            term = terms_.make({kind}, {term, channels});
            program_.unlinted.scopes.push_back({term, each.span, no_term, has_channel_parameters});
        }
    }
    return term;
}

Term Resolver::call(const Syntax& syntax) {
    const Term bound = use_local(syntax[0], Sort::process);
    if (bound != no_term) {
        if (syntax.size() > 1) {
            throw syntax.span.error(say(Say::rec_takes_no_arguments, syntax[0].text()));
        }
        return bound;
    }
    const Definition* callee = find(Form::process_definition, syntax[0]);
    if (callee == nullptr) {
        undefined(syntax[0], Form::process_definition, Sort::process);
    }
    const Term term = terms_.make({Kind::call, callee->id}, arguments(*callee, syntax));
    if (std::ranges::any_of(terms_.parts(term), [&](Term argument) {
            return terms_.kind(argument) == Kind::channel || terms_.has_domain(argument);
        })) {
        program_.unlinted.calls.emplace_back(term, syntax.span);
    }
    return term;
}

Term Resolver::recursion(const Syntax& syntax) {
    const Block block(*this);
    const Name variable = bind(syntax[0].text(), Sort::process);
    const Term body = process(syntax[1]);
    if (is_exposed(terms_, variable, body)) {
        throw unguarded_recursion(syntax[0].span, fmt::format("{0} -> {0}", syntax[0].text()));
    }
    return terms_.make({Kind::recursion, variable}, {body});
}

Term Resolver::prefixed(const Syntax& syntax) {
    const Block block(*this);
    const std::size_t outer_matches = matched_.size();
    std::vector<Term> actions;
    std::vector<std::size_t> first_untyped;
    for (const Syntax& each : syntax.children.first(syntax.size() - 1)) {
        first_untyped.push_back(untyped_.size());
        actions.emplace_back(each.form == Form::delay ? ticks(each[0]) : action(each));
        if (each.form == Form::delay) {
            program_.note_delay(each.span);
        }
    }
    Process term = process(syntax.last());
    matched_.resize(outer_matches);
    lint_last_operand(program_, syntax.last());
    for (std::size_t at = actions.size(); at-- > 0;) {
        const bool is_delay = syntax[at].form == Form::delay;
        lint_variables(first_untyped[at], {term, is_delay ? no_term : terms_.guard(actions[at])});
        term = marked(term, syntax[at].span.through(syntax.span));
        if (is_delay) {
            const SpanId span = terms_.is_value(actions[at]) ? nowhere : here(syntax[at]);
            term = Process(terms_.make({Kind::delay, no_name, span}, {term, actions[at]}));
            continue;
        }
        term = covering_prefix(terms_, Action(actions[at]), term);
        if (syntax[at].form != Form::silent &&
            (syntax[at].size() > 1 || syntax[at][0].size() > 1)) {
            (definition_ != nullptr ? definition_->prefixes : program_.unlinted.prefixes)
                .emplace_back(term, syntax[at].span);
        }
    }
    return term;
}

Term Resolver::ticks(const Syntax& syntax) {
    const Term count = expression(syntax);
    if (terms_.is_value(count)) {
        static_cast<void>(as_ticks(terms_, count, terms_.placed_at(syntax.span)));
    }
    return count;
}

Term Resolver::quoted_action(const Syntax& name, bool has_bar) {
    std::vector<Syntax> symbols;
    return action_labelled(program_, (has_bar ? "'" : "") + unquoted(name.text()), name.span,
                           symbols);
}

Term Resolver::channel(const Syntax& syntax) {
    if (syntax.form == Form::silent) {
        return Terms::silent;
    }
    if (syntax.form != Form::channel) {
        return channel_argument(syntax);
    }
    std::vector<Term> parts;
    for (const Syntax& index : syntax.children.subspan(1)) {
        parts.push_back(label_value(index));
    }
    if (const Term parameter = use_local(syntax[0], Sort::channel); parameter != no_term) {
        parts.insert(parts.begin(), parameter);
        return terms_.make({Kind::member}, parts);
    }
    program_.note_use(syntax[0].text(), NameKind::channel, syntax[0].text());
    Name name = terms_.intern(syntax[0].text());
    if (syntax[0].form == Form::quoted) {
        const Term whole = quoted_action(syntax[0], false);
        if (terms_.kind(whole) != Kind::input || terms_.payload(whole) != no_term) {
            throw syntax.span.error(say(Say::label_is_no_channel, shortened(syntax[0].text(), 60)));
        }
        name = terms_.name(terms_.part(whole, 0));
        parts.insert(parts.begin(), terms_.parts(terms_.part(whole, 0)).begin(),
                     terms_.parts(terms_.part(whole, 0)).end());
    }
    if (!in_formula_) {
        program_.note_channel(name);
        if (is_termination(name)) {
            program_.note_termination();
        }
    }
    return terms_.make({Kind::channel, name}, parts);
}

Term Resolver::channel_argument(const Syntax& syntax) {
    if (syntax.size() > 1) {
        throw syntax.span.error(say(Say::not_a_channel));
    }
    const Term term = channel(syntax.form == Form::silent ? syntax : syntax[0]);
    return syntax.form == Form::co_action ? terms_.complement(term) : term;
}

Term Resolver::action(const Syntax& syntax) {
    if (syntax.form == Form::silent) {
        return Terms::silent;
    }
    if (syntax.size() == 1 && syntax[0].size() == 1 && syntax[0][0].form == Form::quoted) {
        const Term whole = quoted_action(syntax[0][0], syntax.form == Form::co_action);
        if (whole != Terms::silent && !in_formula_) {
            program_.note_channel(terms_.name(terms_.part(whole, 0)));
        }
        if (whole == program_.calculus.termination) {
            program_.note_termination();
        }
        return whole;
    }
    Term on = channel(syntax[0]);
    if (is_termination(terms_.name(on)) && !in_formula_ &&
        (syntax.form == Form::co_action || syntax.size() > 1 || syntax[0].size() > 1)) {
        throw syntax.span.error(say(Say::termination_with_value, terms_.text(on)));
    }
    if (syntax.size() == 1) {
        lint_variable_as_action(syntax, on);
        return terms_.make({syntax.form == Form::co_action ? Kind::output : Kind::input}, {on});
    }
    if (syntax.form == Form::co_action) {
        if (origin_ == Origin::written) {
            throw syntax.span.error(say(Say::apostrophe_with_value),
                                    say(Say::hint_send_and_receive));
        }
        on = terms_.complement(on);
    }
    if (syntax[1].form == Form::sent) {
        return terms_.make({Kind::output}, {on, label_value(syntax[1][0])});
    }
    Term pattern = input_pattern(syntax);
    if (const Term guard =
            syntax[1].size() == 2 ? expression(syntax[1][1]) : Term(Terms::true_value);
        guard != Terms::true_value) {
        pattern = terms_.make({Kind::filter, no_name, here(syntax[1][1])}, {pattern, guard});
    }
    return terms_.make({Kind::input}, {on, pattern});
}

void Resolver::lint_variable_as_action(const Syntax& action, Term channel) {
    const Source& source = *action.span.source;
    if (origin_ == Origin::written && !in_formula_ && !source.is_module() &&
        !source.is_translation() && terms_.kind(channel) == Kind::channel &&
        local(action.text(), Sort::value) != no_term) {
        add_new(program_.unlinted.misreadings,
                {action.span.warning(say(Say::variable_as_action, action.text()),
                                     say(Say::hint_variable_as_action, action.text()))});
    }
}

Term Resolver::channel_set(const Syntax& syntax, Name name) {
    std::vector<Term> channels;
    for (const Syntax& each :
         syntax.form == Form::channel_set ? syntax.children : std::span(&syntax, 1)) {
        channels.push_back(channel(each));
    }
    return terms_.make({Kind::channel_set, name}, channels);
}

// In a Workbench agent, a parameter also replaces its name in a named set or relabelling.
bool Resolver::has_parameter_in(const Definition& definition) const {
    if (definition_ == nullptr || definition_->parameters.empty() ||
        find_node(definition_->statement[1], Form::action_parameter) == nullptr) {
        return false;
    }
    return std::ranges::any_of(terms_.parts(definition.body), [&](Term channel) {
        return channel != Terms::silent && local(terms_.text(channel), Sort::channel) != no_term;
    });
}

Term Resolver::named_set(const Syntax& name) {
    if (local(name.text(), Sort::formula) != no_term) {
        throw no_counterpart(name.span, say(Say::set_as_parameter));
    }
    if (const Term parameter = use_local(name, Sort::channel_set); parameter != no_term) {
        return parameter;
    }
    const Definition* set = find(Form::set_definition, name);
    if (set == nullptr) {
        undefined(name, Form::set_definition, Sort::channel);
    }
    return has_parameter_in(*set) ? channel_set(set->statement.last(), no_name) : set->body;
}

Term Resolver::scope(const Syntax& syntax) {
    if (syntax.form == Form::restriction) {
        return syntax[0].form == Form::upper_name ? named_set(syntax[0])
                                                  : channel_set(syntax[0], no_name);
    }
    if (syntax.size() == 1) {
        const Definition* relabelling = find(Form::relabel_definition, syntax[0]);
        if (relabelling == nullptr) {
            undefined(syntax[0], Form::relabel_definition, Sort::channel);
        }
        return has_parameter_in(*relabelling) ? scope(relabelling->statement.last())
                                              : relabelling->body;
    }
    return renamings(syntax);
}

Term Resolver::renamings(const Syntax& syntax) {
    std::vector<Term> channels;
    for (std::size_t at = 0; at < syntax.size(); at += 2) {
        const Term fresh = channel(syntax[at]);
        const Syntax& old = syntax[at + 1];
        if (old.form != Form::upper_name && old.form != Form::channel_set) {
            channels.insert(channels.end(), {fresh, channel(old)});
            continue;
        }
        const Term set = old.form == Form::upper_name ? named_set(old) : channel_set(old, no_name);
        if (terms_.kind(set) == Kind::variable) {
            throw no_counterpart(old.span, say(Say::set_as_parameter));
        }
        for (const Term member : terms_.parts(set)) {
            channels.insert(channels.end(), {fresh, member});
        }
    }
    if (channels.empty()) {
        channels.assign(2, terms_.make({Kind::channel, terms_.intern("a")}));  // there is no `[]`
    }
    if (syntax.form == Form::ordered_relabelling) {
        return terms_.make({Kind::renamings, no_name, nowhere, Op::ordered}, channels);
    }
    // A renaming keeps its place only if it may turn out to rename a channel twice, or to turn one
    // that carries values.
    std::vector<Term> olds;
    bool is_known = true;
    for (std::size_t old = 1; old < channels.size(); old += 2) {
        olds.push_back(terms_.without_complement(channels[old]));
        is_known = is_known && terms_.is_closed(channels[old]) &&
                   terms_.is_closed(channels[old - 1]) && channels[old] != Terms::silent &&
                   terms_.op(channels[old]) == terms_.op(channels[old - 1]) &&
                   !terms_.has_domain(channels[old]) && !terms_.has_domain(channels[old - 1]);
    }
    make_set(olds);
    const bool is_safe = is_known && 2 * olds.size() == channels.size();
    const Term term =
        terms_.make({Kind::renamings, no_name, is_safe ? nowhere : here(syntax)}, channels);
    if (!is_safe && terms_.is_closed(term) && origin_ == Origin::written) {
        program_.scopes.image(term, Terms::silent);
    }
    return term;
}

}  // namespace ccs
