#include <fmt/core.h>

#include <algorithm>
#include <cctype>

#include "base/text.hpp"
#include "semantics/operators.hpp"
#include "semantics/resolver.hpp"

namespace ccs {
namespace {

Sort sort_of(const Syntax& parameter) {
    if (parameter.form == Form::channel_parameter) {
        return Sort::channel;
    }
    return parameter.form == Form::upper_name ? Sort::formula : Sort::value;
}

const Syntax& name_of(const Syntax& parameter) {
    return parameter.form == Form::channel_parameter ? parameter[0] : parameter;
}

}  // namespace

Error defined_twice(const Syntax& statement, const Definition& first) {
    const Place& place = first.place();
    return statement[0].place.error(fmt::format("'{}' is defined twice", first.name()),
                                    fmt::format("it is already {}, at {}", noun_for(first.form()),
                                                place.source->position(place.offset)));
}

LimitReached no_counterpart(const Place& place, std::string_view what) {
    return LimitReached{fmt::format("{}: {} has no exact counterpart here",
                                    place.source->position(place.offset), what)};
}

Resolver::Block::~Block() {
    for (; resolver_.bound_.size() > outer_; resolver_.bound_.pop_back()) {
        resolver_.meanings_.find(resolver_.bound_.back())->second.pop_back();
    }
}

void Resolver::alias(std::string_view name, Sort sort, Term term) {
    meanings_[name].push_back({sort, term});
    bound_.push_back(name);
}

Term Resolver::local(std::string_view name, Sort sort) const {
    if (const auto found = meanings_.find(name); found != meanings_.end()) {
        for (auto meaning = found->second.rbegin(); meaning != found->second.rend(); ++meaning) {
            if (meaning->sort == sort) {
                return meaning->term;
            }
        }
    }
    return no_term;
}

// A variable gets another name where a symbol or a process has its own. Otherwise a printed term
// could have that symbol or process under the variable's binder, and would not parse back.
Name Resolver::unused_name(std::string_view name, bool apart_from_outer) {
    std::string text(name);
    const auto is_taken = [&] {
        const Name candidate = terms_.intern(text);
        const auto outer = meanings_.find(text);
        const auto owner = written_as_.find(candidate);
        return (owner != written_as_.end() && owner->second != name) ||
               program_.is_symbol(candidate) ||
               program_.definitions.find(Form::process_definition, candidate) != nullptr ||
               (text != name && outer != meanings_.end() && !outer->second.empty());
    };
    while (is_taken()) {
        text += '\'';
    }
    written_as_.emplace(terms_.intern(text), name);
    // A formula bound by `let` is copied under other binders, which must not capture it.
    return terms_.intern(apart_from_outer ? fmt::format("{}#{}", name, bound_.size()) : text);
}

Name Resolver::bind(std::string_view name, Sort sort, bool apart_from_outer) {
    const Name variable = unused_name(name, apart_from_outer);
    alias(name, sort, terms_.variable(variable));
    return variable;
}

Definition* Resolver::find(Form form, const Syntax& name) {
    Definition* definition = program_.definitions.find(form, terms_.intern(name.text()));
    if (definition != nullptr) {
        program_.request(*definition);
    }
    return definition;
}

void Resolver::undefined(const Syntax& name, Form wanted, Sort sort) {
    const std::string text = shortened(name.text(), 80);
    for (const Definition& other : program_.definitions.all()) {
        if (other.name() == name.text() && other.form() != wanted) {
            throw name.place.error(fmt::format("'{}' is {}, but {} is needed here", text,
                                               noun_for(other.form()),
                                               sort == Sort::value ? "a value" : noun_for(wanted)));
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
    } else if (sort == Sort::value) {
        for (const auto& more : {program_.definitions.names(Form::type_definition),
                                 program_.symbol_names(),
                                 {"true", "false", "Bool"}}) {
            candidates.insert(candidates.end(), more.begin(), more.end());
        }
    }
    std::string hint = suggestion(name.text(), candidates);
    if (hint.empty() && wanted == Form::constant_definition && name.form == Form::lower_name) {
        hint = fmt::format("bind it in a parameter or an input, or declare it: type T = {{{}}};",
                           text);
    } else if (sort == Sort::process && (text == "Nil" || text == "NIL" || text == "Stop" ||
                                         text == "STOP" || text == "O")) {
        hint = "the process that does nothing is 0";
    } else if (hint.empty() && sort == Sort::formula) {
        hint = fmt::format("define it as a prop, or bind it with min {0}. or max {0}.", text);
    }
    throw name.place.error(fmt::format("'{}' is not defined", text), hint);
}

// The grammar takes an argument for an expression whenever it can be one.
Syntax Resolver::reread(Goal goal, const Syntax& syntax) {
    return program_.document.parse(goal, syntax.place);
}

std::vector<Term> Resolver::arguments(const Definition& callee, const Syntax& call) {
    const std::span<const Syntax> parameters = callee.statement[1].children;
    const std::span<const Syntax> given = call.children.subspan(1);
    if (given.size() != parameters.size()) {
        throw call.place.error(fmt::format("'{}' takes {}, but is given {}", callee.name(),
                                           counted(parameters.size(), "argument"), given.size()),
                               fmt::format("it is defined as {}{}", callee.name(),
                                           program_.document.plain_text(callee.statement[1])));
    }
    std::vector<Term> result;
    for (const Syntax& argument : given) {
        const bool is_expression = argument.form < Form::silent;
        switch (sort_of(parameters[result.size()])) {
            case Sort::channel:
                result.push_back(channel_argument(argument.form >= Form::silent &&
                                                          argument.form <= Form::co_action
                                                      ? argument
                                                      : reread(Goal::action, argument)));
                break;
            case Sort::formula:
                if (argument.form == Form::channel_set ||
                    callee.form() == Form::process_definition) {
                    throw no_counterpart(argument.place, "an agent or a set as an argument");
                }
                result.push_back(formula(argument));
                break;
            default:
                result.push_back(
                    expression(is_expression ? argument : reread(Goal::expression, argument)));
        }
    }
    return result;
}

void Resolver::define(Definition& definition, const Syntax& body) {
    definition.parameters.clear();
    if (definition.statement.size() == 3) {
        for (const Syntax& parameter : definition.statement[1].children) {
            const Syntax& name = name_of(parameter);
            if (meanings_.contains(name.text())) {
                throw name.place.error(
                    fmt::format("the parameter '{}' is named twice", name.text()));
            }
            const Sort sort = sort_of(parameter);
            if (sort == Sort::formula && definition.form() == Form::process_definition) {
                throw no_counterpart(name.place, "an agent or a set as a parameter");
            }
            definition.parameters.push_back({bind(name.text(), sort, sort == Sort::channel), sort});
        }
    }
    const Name name = terms_.intern(definition.name());
    switch (definition.form()) {
        case Form::process_definition: definition.body = process(body); break;
        case Form::prop_definition: definition.body = formula(body); break;
        case Form::function_definition: definition.body = expression(body); break;
        case Form::set_definition:
            definition.body = program_.evaluator.evaluate_within(channel_set(body, name));
            break;
        case Form::relabel_definition: definition.body = scope(body); break;
        case Form::type_definition: {
            const Term domain = program_.evaluator.evaluate(expression(body));
            const Term type = terms_.make({Kind::type, name, here(body)}, {domain});
            static_cast<void>(has_member(terms_, domain, Terms::nil, type));
            definition.body = type;
            break;
        }
        default: definition.body = program_.evaluator.evaluate(expression(body));
    }
}

}  // namespace ccs
