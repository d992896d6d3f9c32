#include <fmt/core.h>

#include <algorithm>

#include "analysis/name_lint.hpp"
#include "analysis/parameter_sorts.hpp"
#include "analysis/resolver.hpp"
#include "base/text.hpp"
#include "syntax/syntax_error.hpp"
#include "terms/operators.hpp"

namespace ccs {
namespace {

NameKind kind_of_variable(Sort sort) {
    return sort == Sort::value         ? NameKind::variable
           : sort == Sort::process     ? NameKind::recursion_variable
           : sort == Sort::formula     ? NameKind::formula_variable
           : sort == Sort::channel_set ? NameKind::set
                                       : NameKind::channel_parameter;
}

const Syntax& name_of(const Syntax& parameter) {
    return parameter.size() == 0 ? parameter : parameter[0];
}

}  // namespace

InputError defined_twice(const Syntax& statement, const Definition& first) {
    const Span& span = first.span();
    return statement[0].span.error(
        say(Say::defined_twice, first.name()),
        say(Say::already_defined, noun_for(first.form()), span.position()));
}

LimitError no_counterpart(const Span& span, const Message& what) {
    return LimitError(say(Say::no_counterpart_at, span.position(), what));
}

Resolver::Resolver(Program& program, const Syntax& text, Origin origin)
    : program_(program), terms_(program.terms), origin_(origin) {
    declare_symbols(text);
}

void Resolver::declare_symbols(const Syntax& text) {
    for (const Syntax& name : symbols_declared_in(text, program_.outline)) {
        own_symbols_.insert(name.text());
        terms_.declare(terms_.intern(name.text()), Use::constant);
    }
}

Resolver::Block::~Block() {
    for (; resolver_.bound_.size() > outer_; resolver_.bound_.pop_back()) {
        resolver_.meanings_.find(resolver_.bound_.back())->second.pop_back();
    }
}

void Resolver::alias(std::string_view name, Sort sort, Term term) {
    meanings_[name].push_back({sort, term, name});
    bound_.push_back(name);
    if (program_.index != nullptr) {
        program_.index->declare(name, kind_of_variable(sort));
    }
}

const Resolver::Meaning* Resolver::meaning_of(std::string_view name, Sort sort) const {
    if (const auto found = meanings_.find(name); found != meanings_.end()) {
        for (auto meaning = found->second.rbegin(); meaning != found->second.rend(); ++meaning) {
            if (meaning->sort == sort) {
                return &*meaning;
            }
        }
    }
    return nullptr;
}

Term Resolver::local(std::string_view name, Sort sort) const {
    const Meaning* const meaning = meaning_of(name, sort);
    return meaning != nullptr ? meaning->term : no_term;
}

Term Resolver::use_local(const Syntax& name, Sort sort) const {
    const Meaning* const meaning = meaning_of(name.text(), sort);
    if (meaning == nullptr) {
        return no_term;
    }
    program_.note_use(name.text(), meaning->declared);
    return meaning->term;
}

Name Resolver::bind(std::string_view name, Sort sort, bool apart_from_outer) {
    // A formula bound by `let` is copied under other binders, which must not capture it.
    const Name variable = apart_from_outer
                              ? terms_.intern(fmt::format("{}#{}", name, bound_.size()))
                              : terms_.intern(name);
    alias(name, sort, terms_.variable(variable));
    return variable;
}

Definition* Resolver::find(Form form, const Syntax& name) {
    Definition* definition = program_.look_up(form, name.text(), *name.span.source);
    if (definition != nullptr) {
        program_.note_use(name.text(), definition->statement[0].text());
        if (const Syntax& statement = definition->statement;
            statement[1].form == Form::unsupported) {
            throw no_counterpart(statement.span, say(Say::may_have_bound, name.text()));
        }
        lint_hidden_builtin(program_, name, *definition);
        program_.request(*definition);
    }
    return definition;
}

bool Resolver::is_symbol(const Syntax& name) const {
    return !name.span.source->is_module() &&
           (own_symbols_.contains(name.text()) || program_.symbols.has(name.text()));
}

// Here the name is no variable, so it may also be a symbol that would not turn a pattern into a
// match.
Term Resolver::symbol(const Syntax& name) {
    const Name id = terms_.intern(name.text());
    if (is_symbol(name)) {
        note_symbol_use(program_, name,
                        std::ranges::count(matched_, name.text(), &Syntax::text) != 0);
    } else if (origin_ == Origin::printed) {
        terms_.declare(id, Use::constant);
    } else if (program_.symbols.allowance(name.text()) == nullptr) {
        return no_term;
    } else if (definition_ != nullptr && name.span.source == &definition_->source()) {
        program_.borrowed_symbols.emplace(name.text());
    }
    program_.note_use(name.text(), NameKind::symbol, name.text());
    return terms_.make({Kind::symbol, id});
}

void Resolver::undefined(const Syntax& name, Form wanted, Sort sort) {
    const std::string text = shortened(name.text(), 80);
    for (const Definition& other : program_.definitions.all()) {
        if (other.name() == name.text() && other.form() != wanted) {
            throw name.span.error(say(Say::wrong_sort, text, noun_for(other.form()),
                                      sort == Sort::value ? say(Say::a_value) : noun_for(wanted)));
        }
    }
    std::vector<std::string> candidates = program_.definitions.names(wanted);
    for (const std::string_view bound : bound_) {
        if (local(bound, sort) != no_term) {
            candidates.emplace_back(bound);
        }
    }
    if (wanted == Form::function_definition) {
        for (const Operator& builtin : operators) {
            candidates.emplace_back(builtin.spelling);
        }
        for (const auto& [constructor, declarations] : program_.symbols.constructors()) {
            candidates.push_back(constructor);
        }
    } else if (sort == Sort::value) {
        for (const auto& more : {program_.definitions.names(Form::type_definition),
                                 program_.symbols.names(),
                                 {"true", "false", "Bool"}}) {
            candidates.insert(candidates.end(), more.begin(), more.end());
        }
    }
    Message hint = suggestion(name.text(), candidates);
    if (wanted == Form::constant_definition && !program_.symbols.constructions(text).empty()) {
        hint = say(Say::hint_constructor_fields, text);
    } else if (hint.empty() && wanted == Form::constant_definition &&
               name.form == Form::lower_name) {
        hint = say(Say::hint_bind_value, text);
    } else if (hint.empty() && wanted == Form::function_definition) {
        hint = say(Say::hint_constructor, text);
    } else if (sort == Sort::process && (text == "Nil" || text == "NIL" || text == "Stop" ||
                                         text == "STOP" || text == "O")) {
        hint = say(Say::hint_nil);
    } else if (sort == Sort::formula && !temporal_counterpart(text).empty()) {
        hint = temporal_counterpart(text);
    } else if (hint.empty() && sort == Sort::formula) {
        hint = say(Say::hint_bind_formula, text);
    }
    throw name.span.error(say(Say::undefined, text), hint);
}

// The grammar does not know which sort of argument is wanted, and takes the first that fits.
Syntax Resolver::reread(Goal goal, const Syntax& syntax) {
    return program_.document.parse(goal, syntax.span);
}

std::vector<Term> Resolver::arguments(const Definition& callee, const Syntax& call) {
    const std::span<const Syntax> parameters = callee.statement[1].children;
    const std::span<const Syntax> given = call.children.subspan(1);
    if (given.size() != parameters.size()) {
        throw call.span.error(say(Say::wrong_arity, callee.name(), parameters.size(), given.size()),
                              say(Say::hint_defined_as, callee.name(),
                                  program_.document.plain_text(callee.statement[1])));
    }
    std::vector<Term> result;
    for (const Syntax& each : given) {
        result.push_back(argument(sort_of_parameter(program_, callee, result.size()), each));
    }
    return result;
}

Term Resolver::set_argument(const Syntax& syntax) {
    const Syntax& name = syntax.form == Form::call && syntax.size() == 1 ? syntax[0] : syntax;
    if (name.form != Form::upper_name && !syntax.text().starts_with('{')) {
        throw syntax.span.error(say(Say::not_a_set));
    }
    const Term set =
        name.form == Form::upper_name
            ? named_set(name)
            : channel_set(
                  syntax.form == Form::channel_set ? syntax : reread(Goal::channels, syntax),
                  no_name);
    if (terms_.kind(set) == Kind::channel_set && !terms_.is_closed(set) && definition_ != nullptr &&
        find_node(definition_->statement[1], Form::action_parameter) != nullptr) {
        add_new(program_.unlinted.misreadings,
                {syntax.span.warning(say(Say::workbench_set_argument))});
    }
    return set;
}

Term Resolver::argument(std::optional<Sort> sort, const Syntax& syntax) {
    if (!sort) {
        return Terms::nil;
    }
    if (sort == Sort::process) {
        return process(is_expression(syntax.form) ? reread(Goal::process, syntax) : syntax);
    }
    if (sort == Sort::channel_set) {
        return set_argument(syntax);
    }
    const bool is_action = syntax.form == Form::silent || syntax.form == Form::action ||
                           syntax.form == Form::co_action;
    const bool is_set = syntax.form == Form::channel_set || syntax.form == Form::other_modality;
    if (sort == Sort::channel) {
        return channel_argument(is_action ? syntax : reread(Goal::action, syntax));
    }
    if (sort == Sort::modality) {
        const Syntax& inner = syntax.form == Form::group ? syntax[0] : syntax;
        const bool names_a_set = inner.form == Form::call && inner.size() == 1;
        const Term part = modality_part(names_a_set           ? inner[0]
                                        : is_action || is_set ? syntax
                                                              : reread(Goal::action, syntax));
        return terms_.make({Kind::labels, no_name, here(syntax)}, {part});
    }
    if (sort == Sort::formula) {
        if (is_set) {
            throw no_counterpart(syntax.span, say(Say::set_as_parameter));
        }
        return formula(syntax);
    }
    return expression(is_expression(syntax.form) ? syntax : reread(Goal::expression, syntax));
}

void Resolver::bind_parameters(Definition& definition) {
    const std::size_t outer = bound_.size();
    for (const Syntax& parameter : definition.statement[1].children) {
        const Syntax& name = name_of(parameter);
        if (std::ranges::count(std::span(bound_).subspan(outer), name.text()) != 0) {
            throw name.span.error(say(Say::parameter_twice, name.text()));
        }
        const Sort sort = sort_of_parameter(program_, definition, definition.parameters.size())
                              .value_or(Sort::process);
        if (sort == Sort::process || sort == Sort::channel_set) {
            program_.lints_channels = false;
        }
        if (sort == Sort::value) {
            lint_parameter(program_, name);
        }
        const bool is_channel = sort == Sort::channel || sort == Sort::modality;
        definition.parameters.push_back({bind(name.text(), sort, is_channel), sort});
    }
    for (std::size_t at = 0; at < definition.parameters.size(); ++at) {
        if (const Syntax& parameter = definition.statement[1][at];
            parameter.form == Form::typed_pattern) {
            definition.parameters[at].domain =
                terms_.make({Kind::binder, definition.parameters[at].name, here(parameter)},
                            {expression(parameter[1])});
        }
    }
}

// In `end R = rec X. a.X`, X is R and so an end too.
Process Resolver::named_recursion(const Definition& definition, Process body) {
    if (terms_.kind(body) != Kind::recursion) {
        return body;
    }
    std::vector<Term> arguments;
    for (const Parameter& parameter : definition.parameters) {
        const Term variable = terms_.variable(parameter.name);
        arguments.push_back(
            parameter.sort == Sort::channel ? terms_.make({Kind::member}, {variable}) : variable);
    }
    return program_.evaluator.substitute(
        terms_.operand(body),
        {{terms_.name(body), terms_.make({Kind::call, definition.id}, arguments)}});
}

void Resolver::define(Definition& definition, const Syntax& body) {
    definition_ = &definition;
    definition.parameters.clear();
    definition.prefixes.clear();
    if (definition.statement.size() == 3) {
        bind_parameters(definition);
    }
    const Name name = definition.id;
    const std::size_t met = program_.mistakes_met();
    // What has a stand-in must not be worked out.
    const auto whole = [&](Term term) {
        if (program_.mistakes_met() != met) {
            throw Mistakes::echo();
        }
        return term;
    };
    switch (definition.form()) {
        case Form::process_definition:
            definition.body =
                definition.is_end() ? named_recursion(definition, process(body)) : process(body);
            program_.unlinted.definitions.push_back(&definition);
            break;
        case Form::prop_definition: definition.body = whole(formula(body)); break;
        case Form::function_definition: definition.body = whole(expression(body)); break;
        case Form::set_definition:
            definition.body = program_.evaluator.evaluate_within(whole(channel_set(body, name)));
            break;
        case Form::relabel_definition: definition.body = scope(body); break;
        case Form::type_definition: {
            const Term domain = program_.evaluator.evaluate(whole(expression(body)));
            const Term type = terms_.make({Kind::type, name, here(body)}, {domain});
            check_is_domain(terms_, domain, type);
            definition.body = type;
            break;
        }
        default: definition.body = program_.evaluator.evaluate(whole(expression(body)));
    }
}

}  // namespace ccs
