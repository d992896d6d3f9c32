#include "analysis/programs/definer.hpp"

#include <fmt/core.h>
#include <algorithm>

#include "base/stack.hpp"
#include "base/text.hpp"
#include "terms/plain_names.hpp"

namespace ccs::programs {

namespace {

/// Every channel of an encoding is one of these, an underscore and a tag.
constexpr auto verbs = std::to_array<std::string_view>(
    {"begin", "broadcast", "done", "join", "leave", "lock", "look", "never", "read", "resume",
     "signal", "start", "step", "unlock", "unmet", "wait", "write", "yield"});

}  // namespace

bool Definer::is_taken(const std::string& name) {
    const Name id = terms_.intern(name);
    return names_.contains(name) ||
           std::ranges::any_of(std::array{Form::process_definition, Form::constant_definition,
                                          Form::type_definition, Form::set_definition,
                                          Form::prop_definition, Form::function_definition},
                               [&](Form form) {
                                   return program_.definitions.find(form, id) != nullptr ||
                                          program_.definitions.find_in_modules(form, id) != nullptr;
                               }) ||
           !program_.symbols.constructions(name).empty();
}

std::string Definer::fresh(const std::string& stem) {
    constexpr int letters = 26;
    std::string name = stem;
    for (int count = 1; is_taken(name); ++count) {
        name = count < letters && std::isdigit(static_cast<unsigned char>(stem.back())) != 0
                   ? stem + static_cast<char>('a' + count)
                   : fmt::format("{}_{}", stem, count + 1);
    }
    return *names_.insert(name).first;
}

std::string Definer::tag_for(std::string name) {
    std::ranges::replace(name, '.', '_');
    const auto is_written = [&](std::string_view verb) {
        const std::string channel = fmt::format("{}_{}", verb, name);
        return std::ranges::any_of(program_.definitions.all(), [&](const Definition& each) {
            return !each.is_generated &&
                   each.statement.text().find(channel) != std::string_view::npos;
        });
    };
    while (tags_.contains(name) || std::ranges::any_of(verbs, is_written)) {
        name += '\'';
    }
    return *tags_.insert(name).first;
}

Name Definer::channel(std::string_view verb, const std::string& tag) {
    if (std::ranges::count(verbs, verb) == 0) {
        throw std::logic_error("a channel of an encoding has an unknown verb");
    }
    const Name name = terms_.intern(fmt::format("{}_{}", verb, tag));
    if (const Term channel = terms_.make({Kind::channel, name});
        std::ranges::count(channels_, channel) == 0) {
        channels_.push_back(channel);
        program_.inner_channels.insert(terms_.text(name));
    }
    return name;
}

bool Definer::has_channel(std::string_view verb, const std::string& tag) {
    return std::ranges::count(
               channels_,
               terms_.make({Kind::channel, terms_.intern(fmt::format("{}_{}", verb, tag))})) != 0;
}

Term Definer::channel_set() {
    return terms_.make({Kind::channel_set}, channels_);
}

std::vector<Definition*> Definer::declare(const std::string& text, bool is_module) {
    const Syntax model = program_.document.parse_native(
        program_.document.add_source(encoding_source, text, is_module));
    std::vector<Definition*> added;
    for (const Syntax& statement : model.children) {
        Definition& definition =
            program_.definitions.add(terms_.intern(statement[0].text()), statement);
        definition.is_generated = true;
        if (is_module) {
            program_.definitions.add_to_modules(definition.id, definition);
        }
        terms_.declare(definition.id,
                       statement.form == Form::function_definition ? Use::function : Use::constant);
        added.push_back(&definition);
    }
    return added;
}

std::vector<Definition*> Definer::add_text(const std::string& text) {
    std::vector<Definition*> added = declare(text, true);
    for (Definition* const definition : added) {
        program_.request(*definition);
    }
    return added;
}

Definition& Definer::reserve(Role role, const std::string& stem,
                             std::span<const Variable* const> parameters) {
    PlainNames plain(terms_);
    std::vector<std::string> formals;
    for (const Variable* const each : parameters) {
        formals.push_back((each->is_channel ? "chan " : "") + terms_.text(plain.of(each->id)));
    }
    const std::string_view start = role == Role::function ? "fun "
                                   : role == Role::end    ? "end "
                                                          : "";
    Definition& definition =
        *declare(fmt::format("{}{}{} = 0", start, fresh(stem),
                             formals.empty() ? "" : "(" + joined(formals, ", ") + ")"),
                 role == Role::idle_process)[0];
    definition.requested = true;
    for (const Variable* const each : parameters) {
        definition.parameters.push_back({each->id, each->is_channel ? Sort::channel : Sort::value});
    }
    return definition;
}

Term Definer::use(const Definition& definition, std::span<const Variable* const> parameters) {
    std::vector<Term> arguments;
    for (const Variable* const each : parameters) {
        const Term variable = make_.value_of(*each);
        arguments.push_back(each->is_channel ? terms_.make({Kind::member}, {variable}) : variable);
    }
    return terms_.make(
        {definition.form() == Form::function_definition ? Kind::application : Kind::call,
         definition.id},
        arguments);
}

void Definer::complete(Definition& definition, Term body, std::optional<Part> part) {
    PlainNames plain(terms_);
    for (Parameter& parameter : definition.parameters) {
        parameter.name = plain.of(parameter.name);
    }
    definition.body =
        plain.in(definition.form() == Form::function_definition ? body : worked_out(body));
    if (!terms_.free_variables(body).empty() &&
        std::ranges::any_of(terms_.free_variables(definition.body), [&](Name name) {
            return std::ranges::count(definition.parameters, name, &Parameter::name) == 0;
        })) {
        throw std::logic_error("a definition of an encoding has a free variable");
    }
    if (!part) {
        return;
    }
    const auto rename = [&](Term& term) { term = term == no_term ? term : plain.in(term); };
    std::ranges::for_each(part->arguments, rename);
    std::ranges::for_each(part->data, rename, &Part::Datum::value);
    std::ranges::for_each(part->data, rename, &Part::Datum::indices);
    std::ranges::for_each(part->stacks, rename, &Part::Stack::frames);
    rename(part->branch);
    rename(part->identity);
    std::ranges::for_each(part->registers, rename);
    program_.parts.add(definition.id, *std::move(part));
}

Term Definer::define(Role role, const std::string& stem, Term body, const Part& part,
                     const Variables& variables) {
    const std::span<const Name> free =
        terms_.free_variables(terms_.make({Kind::tuple}, {body, make_.list(part.arguments)}));
    const std::vector<const Variable*> parameters = variables.named({free.begin(), free.end()});
    Definition& definition = reserve(role, stem, parameters);
    complete(definition, body, part);
    return use(definition, parameters);
}

Term Definer::worked_out(Term term) {
    if (terms_.is_value(term) || terms_.parts(term).empty()) {
        return term;
    }
    if (const auto known = worked_out_.find(term); known != worked_out_.end()) {
        return known->second;
    }
    check_stack();
    std::vector<Term> parts(terms_.parts(term).begin(), terms_.parts(term).end());
    std::ranges::transform(parts, parts.begin(), [&](Term part) { return worked_out(part); });
    const Head head = terms_.head(term);
    // A list of all the values of an array is shorter as it is written.
    const bool stays = head.kind == Kind::application && head.name == lists_;
    return worked_out_[term] = head.kind == Kind::conditional
                                   ? make_.conditional(parts[0], parts[1], parts[2], head.span)
                               : stays ? terms_.make(head, parts)
                                       : program_.evaluator.fold(head, parts);
}

Term Definer::values_of(const Variable& variable) {
    if (!variable.is_array()) {
        return variable.domain;
    }
    if (lists_ == no_name) {
        lists_ =
            add_text(fmt::format("fun {0}(d, n) = if n == 0 then [[]] else [xs ++ [x] for (xs, x) "
                                 "in ({0}(d, n - 1), d)]",
                                 fresh("listsOver")))[0]
                ->id;
    }
    return terms_.make({Kind::application, lists_},
                       {variable.domain, make_.size(variable.indices)});
}

Term Definer::flattened(Term lists) {
    if (flattened_ == no_name) {
        flattened_ =
            add_text(fmt::format("fun {0}(xs) = if xs == [] then [] else head(xs) ++ {0}(tail(xs))",
                                 fresh("flattened")))[0]
                ->id;
    }
    return terms_.make({Kind::application, flattened_}, {lists});
}

}  // namespace ccs::programs
