#include "semantics/program.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/system.hpp"
#include "base/text.hpp"
#include "semantics/resolver.hpp"

namespace ccs {
namespace {

bool is_definition(Form form) {
    return form >= Form::process_definition && form <= Form::prop_definition;
}

/// Collects the bare names that stand in braces, and the names that the statement binds.
void scan_names(const Syntax& statement, std::vector<std::string_view>& braced,
                std::vector<std::string_view>& bound) {
    std::vector<std::pair<const Syntax*, bool>> pending = {{&statement, false}};
    while (!pending.empty()) {
        const auto [node, in_binding] = pending.back();
        pending.pop_back();
        const Form form = node->form;
        const bool ranges = form == Form::indexed_sum || form == Form::indexed_par ||
                            form == Form::for_all || form == Form::for_some ||
                            form == Form::generator || form == Form::with_value ||
                            form == Form::typed_pattern;
        const bool binds = form == Form::parameters || form == Form::received ||
                           (in_binding && (form == Form::tuple || form == Form::list));
        for (const Syntax& child : node->children) {
            if (child.form != Form::lower_name) {
                pending.emplace_back(&child, binds || (ranges && &child == node->children.data()));
            } else if (binds || (ranges && &child == node->children.data())) {
                bound.push_back(child.text());
            } else if (form == Form::set) {
                braced.push_back(child.text());
            }
        }
    }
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
        } else if (kind == Kind::choice || kind == Kind::recursion || terms.is_static(term)) {
            pending.insert(pending.end(), terms.parts(term).begin(), terms.parts(term).end());
        }
    }
    return calls;
}

}  // namespace

std::string_view noun_for(Form definition) {
    switch (definition) {
        case Form::process_definition: return "a process";
        case Form::constant_definition: return "a constant";
        case Form::type_definition: return "a type";
        case Form::set_definition: return "a set of channels";
        case Form::function_definition: return "a function";
        case Form::relabel_definition: return "a relabelling";
        default: return "a prop";
    }
}

Program::Program(Document& owner, std::span<const Syntax> statements, Overrides overrides)
    : document(owner),
      terms(owner.budget()),
      evaluator(terms, definitions),
      scopes(evaluator),
      unfolder(evaluator, definitions, scopes),
      rules(evaluator, scopes, unfolder),
      overrides_(std::move(overrides)) {
    declare(statements);
}

void Program::declare(std::span<const Syntax> statements) {
    for (const Syntax& statement : statements) {
        add_symbols(statement);
        if (is_definition(statement.form)) {
            add_definition(statement);
        }
    }
}

void Program::add_definition(const Syntax& statement) {
    const Name name = terms.intern(statement[0].text());
    if (const Definition* first = definitions.find(statement.form, name)) {
        throw defined_twice(statement, *first);
    }
    definitions.add(name, statement);
}

bool Program::add_symbols(const Syntax& statement) {
    const std::size_t before = symbols_.size();
    std::vector<std::string_view> braced;
    std::vector<std::string_view> bound;
    scan_names(statement, braced, bound);
    if (!braced.empty()) {
        make_set(bound);
    }
    for (const std::string_view name : braced) {
        if (!std::ranges::binary_search(bound, name)) {
            symbols_.insert(terms.intern(name));
        }
    }
    return symbols_.size() > before;
}

std::vector<std::string> Program::symbol_names() const {
    std::vector<std::string> names;
    names.reserve(symbols_.size());
    for (const Name symbol : symbols_) {
        names.push_back(terms.text(symbol));
    }
    return names;
}

void Program::resolve_all() {
    for (Definition& definition : definitions.all()) {
        // CAAL lets a set and a process share a name, and no place could mean either.
        for (const Form other :
             {Form::process_definition, Form::constant_definition, Form::type_definition,
              Form::set_definition, Form::prop_definition}) {
            const Definition* rival = definitions.find(other, terms.intern(definition.name()));
            const bool allowed = std::minmax({other, definition.form()}) ==
                                 std::pair(Form::process_definition, Form::set_definition);
            if (rival != nullptr && rival != &definition && !allowed) {
                throw defined_twice(rival->statement, definition);
            }
        }
        request(definition);
    }
    finish();
}

Term Program::parse_process(std::string_view text, const std::string& name) {
    const Syntax syntax = document.parse(Goal::process, name, text);
    add_symbols(syntax);
    const Term process = Resolver(*this).process(syntax);
    finish();
    return process;
}

void Program::request(Definition& definition) {
    const Form form = definition.form();
    if (definition.requested) {
        const bool may_recur = form == Form::process_definition || form == Form::prop_definition ||
                               form == Form::function_definition;
        if (definition.body == no_term && !may_recur) {
            throw definition.place().error(
                fmt::format("'{}' is defined in terms of itself", definition.name()));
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
            resolve(*waiting_[next]);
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
            throw unguarded_recursion(definition->place(),
                                      shortened(cycle, 200).append(definition->name()));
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
