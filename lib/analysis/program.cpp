#include "analysis/program.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "analysis/resolver.hpp"
#include "analysis/systems.hpp"
#include "base/stack.hpp"
#include "base/text.hpp"
#include "equiv/relations.hpp"
#include "terms/print.hpp"

namespace ccs {
namespace {

constexpr std::array capitalised_forms = {Form::process_definition, Form::constant_definition,
                                          Form::type_definition, Form::set_definition,
                                          Form::prop_definition};

bool is_definition(Form form) {
    return std::ranges::count(definition_forms, form) != 0;
}

/// The calls that a process makes whatever its arguments are, before any action.
std::vector<Term> certain_calls(const Terms& terms, Term process) {
    std::vector<Term> calls;
    std::vector<Term> pending = {process};
    while (!pending.empty()) {
        const Term term = pending.back();
        pending.pop_back();
        const Kind kind = terms.kind(term);
        if (kind == Kind::call) {
            calls.push_back(term);
        } else if (kind == Kind::sequence) {
            pending.push_back(terms.part(term, 0));
        } else if (kind == Kind::choice || kind == Kind::recursion || terms.is_static(term)) {
            pending.insert(pending.end(), terms.parts(term).begin(), terms.parts(term).end());
        }
    }
    return calls;
}

}  // namespace

Message noun_for(Form definition) {
    return noun_for(kind_defined_by(definition).value_or(NameKind::prop));
}

Program::Program(Document& owner, const Section& model, Overrides overrides,
                 const SymbolNames& borrowed, Mistakes* gathered)
    : mistakes(gathered),
      document(owner),
      terms(owner.budget()),
      symbols(terms),
      imports(model.imports),
      evaluator(terms, definitions),
      scopes(evaluator),
      unfolder(evaluator, definitions, scopes, calculus),
      rules(evaluator, scopes, unfolder),
      overrides_(std::move(overrides)) {
    for (const Syntax& statement : model.statements) {
        if (programs::is_program(statement)) {
            outline.add(statement.last());
        }
        attempt([&] { take_setting(statement); });
    }
    for (const Syntax& statement : model.statements) {
        if (statement.span.source->is_module()) {
            continue;
        }
        for (const Syntax& name : symbols_declared_in(statement, outline)) {
            const bool is_the_models =
                is_definition(statement.form) || borrowed.contains(name.text());
            is_the_models ? symbols.declare(name, statement) : symbols.allow(name);
        }
        if (is_definition(statement.form)) {
            add_definition(statement);
        }
        if (statement.form == Form::type_definition) {
            for (const Syntax& application : applications_listed_in(statement)) {
                symbols.declare_constructor(application);
            }
        }
    }
    for (const Syntax& statement : model.statements) {
        if (statement.span.source->is_module()) {
            add_module_definition(statement);
        }
    }
    for (const Syntax& statement : model.statements) {
        if (const auto system = model.systems.find(statement.text().data());
            system != model.systems.end()) {
            attempt([&] { define_system(*this, statement, *system->second, borrowed); });
        }
    }
    for (const Definition& definition : definitions.all()) {
        if (definition.form() == Form::process_definition) {
            terms.declare(definition.id, Use::constant);
        } else if (definition.form() == Form::function_definition) {
            terms.declare(definition.id, Use::function);
        }
    }
}

void Program::add_definition(const Syntax& statement) {
    const Name name = terms.intern(statement[0].text());
    const Definition* const first = definitions.find(statement.form, name);
    if (first == nullptr) {
        definitions.add(name, statement);
        return;
    }
    attempt([&] { throw defined_twice(statement, *first); });
    mistakes->doubtful.emplace(first->name());
    definitions.add(terms.intern(fmt::format("{}#{}", first->name(), definitions.all().size())),
                    statement);
}

// If the user has the name, the module's `Holding` goes by `Holding'channels`. States show it, so
// it must be a name that can be read.
void Program::add_module_definition(const Syntax& statement) {
    const auto is_taken = [&](Name name) {
        return definitions.find(Form::function_definition, name) != nullptr ||
               std::ranges::any_of(capitalised_forms, [&](Form form) {
                   return definitions.find(form, name) != nullptr;
               });
    };
    const std::string& title = statement.span.source->name();
    std::string name(statement[0].text());
    for (std::string ending = "'" + title.substr(1, title.size() - 2); is_taken(terms.intern(name));
         ending = "'") {
        name += ending;
    }
    definitions.add_to_modules(terms.intern(statement[0].text()),
                               definitions.add(terms.intern(name), statement));
}

void Program::take_setting(const Syntax& statement) {
    lints_channels = lints_channels && !statement.span.source->is_translation();
    if (statement.form == Form::timed) {
        note_delay(statement.span);
    } else if (statement.form == Form::termination) {
        const Action action(terms.make(
            {Kind::input}, {terms.make({Kind::channel, terms.intern(statement[0].text())})}));
        if (calculus.termination != no_action && calculus.termination != action) {
            throw statement.span.error(
                say(Say::second_termination, print(terms, calculus.termination)));
        }
        calculus.termination = action;
    }
}

void Program::note_delay(const Span& span) {
    if (calculus.has_own_ticks) {
        throw span.error(say(Say::ticks_twice), say(Say::hint_ticks_twice));
    }
    calculus.has_delays = true;
}

void Program::note_own_tick(const Span& span) {
    if (calculus.has_delays) {
        throw span.error(say(Say::ticks_twice), say(Say::hint_ticks_twice));
    }
    calculus.has_own_ticks = true;
}

void Program::note_termination() {
    if (!std::exchange(calculus.terminates, true)) {
        unfolder.forget();
    }
}

void Program::observe_by(std::optional<Relation> relation) {
    rules.loops_at_divergent = relation && sees_divergence(*relation);
    // The loop would stop time, which `@` lets pass under every other relation.
    if (rules.loops_at_divergent && calculus.has_divergent && calculus.is_timed()) {
        throw LimitError(say(Say::bottom_with_time));
    }
}

void Program::require_laws() const {
    if (!calculus.has_local_steps() || calculus.has_divergent) {
        throw LimitError(say(Say::needs_plain_ccs, calculus.is_timed()   ? 0
                                                   : calculus.terminates ? 1
                                                                         : 2));
    }
}

void Program::define_process(Process call, Process body) {
    const Syntax model = document.parse(Goal::model, "<proof>", print(terms, call) + " = 0");
    Definition& definition = definitions.add(terms.name(call), model[0]);
    for (const Term parameter : terms.parts(call)) {
        definition.parameters.push_back({terms.name(parameter), Sort::value});
    }
    definition.body = body;
    definition.requested = true;
    terms.declare(definition.id, Use::constant);
}

void Program::define_processes(std::span<const Syntax> statements, const Resolver& resolver) {
    std::vector<Definition*> added;
    try {
        for (const Syntax& statement : statements) {
            add_definition(statement);
            added.push_back(&definitions.all().back());
            added.back()->requested = true;
        }
        for (Definition* const definition : added) {
            Resolver(resolver).define(*definition, definition->statement.last());
            terms.declare(definition->id, Use::constant);
        }
        finish();
        check_guards(added);
    } catch (...) {
        unlinted = {};
        std::ranges::for_each(added, [&](Definition*) { definitions.remove_last(); });
        throw;
    }
}

std::string Program::unused_stem(std::string stem) {
    while (std::ranges::any_of(definitions.all(), [&](const Definition& each) {
        return each.name().starts_with(stem) &&
               each.name().find_first_not_of("0123456789", stem.size()) == std::string_view::npos;
    })) {
        stem += '_';
    }
    return stem;
}

Definition* Program::look_up(Form form, std::string_view name, const Source& user) {
    Definition* const of_module = definitions.find_in_modules(form, terms.intern(name));
    if (user.is_module()) {
        return of_module;
    }
    Definition* const named = definitions.find(form, terms.intern(name));
    if (named == nullptr || of_module == nullptr) {
        return named != nullptr ? named : of_module;
    }
    return imports.sees(user, of_module->source()) && !imports.sees(user, named->source())
               ? of_module
               : named;
}

void Program::resolve_all() {
    std::unordered_set<Name> reported;
    for (Definition& definition : definitions.all()) {
        // CAAL lets a set and a process share a name, and no place could mean either.
        for (const Form other : capitalised_forms) {
            const Definition* rival = definitions.find(other, definition.id);
            const bool allowed = std::minmax({other, definition.form()}) ==
                                 std::pair(Form::process_definition, Form::set_definition);
            if (rival != nullptr && rival != &definition && !allowed &&
                reported.insert(definition.id).second) {
                attempt([&] { throw defined_twice(rival->statement, definition); });
            }
        }
        attempt([&] { request(definition); });
    }
    finish();
}

Process Program::parse_process(std::string_view text, const std::string& name) {
    const Syntax syntax = document.parse_typed(Goal::process, document.add_source(name, text));
    const Process process = Resolver(*this, syntax).process(syntax);
    finish();
    // Whoever steps through the process may go on to type its values.
    for (const Syntax& symbol : symbols_declared_in(syntax)) {
        symbols.allow(symbol);
    }
    return process;
}

Process Program::parse_printed(std::string_view text, const std::string& name) {
    const Syntax syntax = document.parse(Goal::process, name, text);
    const Process process = Resolver(*this, syntax, Resolver::Origin::printed).process(syntax);
    finish();
    return process;
}

void Program::request(Definition& definition) {
    const Form form = definition.form();
    if (mistakes != nullptr && mistakes->broken.contains(&definition)) {
        throw Mistakes::echo();
    }
    if (definition.requested) {
        const bool may_recur = form == Form::process_definition || form == Form::prop_definition ||
                               form == Form::function_definition;
        if (definition.body == no_term && !may_recur) {
            throw definition.span().error(say(Say::self_defined, definition.name()));
        }
        return;
    }
    definition.requested = true;
    if (form == Form::process_definition || form == Form::prop_definition) {
        waiting_.push_back(&definition);
        return;
    }
    try {
        resolve(definition);
    } catch (...) {
        definition.requested = false;
        if (mistakes != nullptr) {
            mistakes->broken.insert(&definition);
        }
        throw;
    }
}

void Program::resolve(Definition& definition) {
    check_stack();
    const auto given = overrides_.find(definition.name());
    const bool overridden =
        given != overrides_.end() && definition.form() == Form::constant_definition;
    Resolver(*this).define(definition, overridden ? given->second : definition.statement.last());
}

void Program::finish() {
    try {
        // Resolving one definition requests more, so the list grows under the loop.
        // NOLINTNEXTLINE(modernize-loop-convert)
        for (std::size_t next = 0; next < waiting_.size(); ++next) {
            Definition& definition = *waiting_[next];
            if (!attempt([&] { resolve(definition); })) {
                definition.body = definition.form() == Form::process_definition
                                      ? Term(Terms::nil)
                                      : Term(Terms::true_value);
            }
        }
        check_guards(waiting_);
    } catch (...) {
        unlinted = {};
        // Another query may need these definitions, and must then meet the same mistake.
        for (Definition* definition : std::exchange(waiting_, {})) {
            definition->requested = false;
            definition->body = no_term;
        }
        throw;
    }
    waiting_.clear();
}

void Program::check_guards(const std::vector<Definition*>& processes) {
    struct Visit {
        const Definition* definition;
        std::vector<Term> calls;
    };
    std::unordered_map<const Definition*, bool> is_on_path;
    std::vector<Visit> path;
    const auto visit = [&](const Definition* definition) {
        const auto [entry, is_new] = is_on_path.emplace(definition, true);
        if (is_new) {
            path.push_back({definition, certain_calls(terms, definition->body)});
        } else if (entry->second) {
            std::string cycle;
            for (auto at = std::ranges::find(path, definition, &Visit::definition);
                 at != path.end(); ++at) {
                cycle += fmt::format("{} -> ", at->definition->name());
            }
            attempt([&] {
                throw unguarded_recursion(definition->span(),
                                          shortened(cycle, 200).append(definition->name()));
            });
        }
    };
    for (const Definition* start : processes) {
        for (visit(start); !path.empty();) {
            if (path.back().calls.empty()) {
                is_on_path[path.back().definition] = false;
                path.pop_back();
                continue;
            }
            const Term call = path.back().calls.back();
            path.back().calls.pop_back();
            visit(definitions.find(Form::process_definition, terms.name(call)));
        }
    }
}

}  // namespace ccs
