#include "analysis/name_lint.hpp"

#include <algorithm>

#include "analysis/lint.hpp"
#include "base/text.hpp"
#include "terms/operators.hpp"
#include "terms/print.hpp"

namespace ccs {
namespace {

/// Any shorter name is within one letter of too many others.
constexpr std::size_t shortest_name = 3;

void warn(Program& program, const Span& span, const Message& message, const Message& hint) {
    if (!span.source->is_module() && program.unlinted.misreadings.size() < most_warnings) {
        program.unlinted.misreadings.push_back(span.warning(message, hint));
    }
}

/// A declaration of the symbol that the text would have if it were loaded alone, or null.
const Span* visible_declaration(const Program& program, std::string_view symbol,
                                const Source& text) {
    for (const Symbols::Declaration& each : program.symbols.declarations(symbol)) {
        if (program.imports.sees(text, *each.span.source)) {
            return &each.span;
        }
    }
    return nullptr;
}

bool is_in_a_type(const Program& program, std::string_view symbol) {
    return std::ranges::any_of(program.symbols.declarations(symbol),
                               &Symbols::Declaration::is_explicit);
}

/// The notes on a symbol of the model, as one of its files uses it. Null for any other name.
Program::Unlinted::SymbolUse* notes_on(Program& program, const Syntax& name) {
    return program.symbols.has(name.text()) && program.imports.has(*name.span.source)
               ? &program.unlinted.symbol_uses[{name.span.source->name(), name.text()}]
               : nullptr;
}

/// Whether a pattern that matches the symbol, and is the only sign that its file knows of it, is
/// likely meant as a variable. To match a symbol of an imported file is usual, and so is to send on
/// what was matched; a symbol must also be out of sight, or look like a variable.
bool is_suspect(const Program& program, std::string_view symbol, const Span& match,
                bool is_echoed) {
    bool is_in_file = false;
    for (const Symbols::Declaration& each : program.symbols.declarations(symbol)) {
        const Span& statement = each.statement.span;
        is_in_file = is_in_file || statement.source == match.source;
        if (statement.source == match.source &&
            match.offset - statement.offset < statement.length) {
            return false;
        }
    }
    if (visible_declaration(program, symbol, *match.source) == nullptr ||
        !is_in_a_type(program, symbol)) {
        return true;
    }
    return is_echoed && (!is_in_file || symbol.size() == 1);
}

/// Whether the variable, or a parameter that it is passed for, is in an action and is needed again
/// after it.
bool is_chosen_afresh(const Program& program, Term body, Name variable) {
    const Terms& terms = program.terms;
    std::unordered_set<std::uint64_t> seen;
    for (std::vector<std::pair<Term, Name>> pending = {{body, variable}}; !pending.empty();) {
        const auto [term, name] = pending.back();
        pending.pop_back();
        if (!terms.is_free_in(name, term) || !seen.insert(pack(term, name)).second) {
            continue;
        }
        terms.budget().spend();
        const std::span<const Term> parts = terms.parts(term);
        const auto is_it = [&, name = name](Term part) {
            return terms.kind(part) == Kind::variable && terms.name(part) == name;
        };
        if (terms.kind(term) == Kind::prefix && parts[0] != Terms::silent &&
            terms.is_free_in(name, parts[1]) &&
            (std::ranges::any_of(terms.parts(parts[0]), is_it) ||
             std::ranges::any_of(terms.parts(terms.part(parts[0], 0)), is_it))) {
            return true;
        }
        for (std::size_t at = 0; at < parts.size(); ++at) {
            if (terms.kind(term) == Kind::call && is_it(parts[at])) {
                const Definition& callee =
                    *program.definitions.find(Form::process_definition, terms.name(term));
                pending.emplace_back(callee.body, callee.parameters[at].name);
            }
            pending.emplace_back(parts[at], name);
        }
    }
    return false;
}

}  // namespace

void lint_variable(Program& program, const Syntax& name, bool is_used) {
    const Message message = say(Say::new_variable, name.text());
    if (const Span* span = program.symbols.allowance(name.text())) {
        warn(program, name.span, message, say(Say::hint_declare_symbol, span->position()));
        return;
    }
    if (!is_used && !program.symbols.constructions(name.text()).empty()) {
        warn(program, name.span, message, say(Say::hint_constructor_pattern, name.text()));
        return;
    }
    if (is_used || name.text().size() < shortest_name ||
        program.unlinted.misreadings.size() >= most_warnings) {
        return;
    }
    std::vector<std::string> symbols = program.symbols.names();
    program.terms.budget().spend(symbols.size());
    std::erase_if(symbols, [&](const std::string& symbol) {
        return suggestion(name.text(), {symbol}).empty() ||
               visible_declaration(program, symbol, *name.span.source) == nullptr;
    });
    if (!symbols.empty()) {
        warn(program, name.span, message, suggestion(name.text(), symbols));
    }
}

void lint_constructor(Program& program, const Syntax& name) {
    if (const Message hint =
            suggestion(name.text(), program.definitions.names(Form::function_definition));
        !hint.empty() && name.text().size() >= shortest_name) {
        warn(program, name.span, say(Say::declares_constructor, name.text()), hint);
    }
}

void lint_parameter(Program& program, const Syntax& name) {
    if (const Span* span = visible_declaration(program, name.text(), *name.span.source)) {
        warn(program, name.span, say(Say::parameter_hides_symbol, name.text(), span->position()),
             say(Say::hint_rename_parameter));
    }
}

void lint_hidden_builtin(Program& program, const Syntax& name, const Definition& found) {
    const std::string_view text = name.text();
    const Operator* const spelled = operator_spelled(text);
    const bool is_builtin = (spelled != nullptr && spelled->is_function()) || text == "Bool" ||
                            (found.form() == Form::prop_definition && (text == "T" || text == "F"));
    if (is_builtin && !program.imports.sees(*name.span.source, found.source())) {
        warn(program, name.span, say(Say::builtin_hidden, text, found.span().position()),
             say(Say::hint_rename_builtin));
    }
}

void lint_set(Program& program, const Syntax& set, std::span<const Term> members) {
    const Terms& terms = program.terms;
    if (std::ranges::any_of(members,
                            [&](Term member) { return terms.kind(member) == Kind::type; }) ||
        (members.size() == 1 && terms.kind(members[0]) == Kind::range)) {
        warn(program, set.span, say(Say::set_of_domains), say(Say::hint_members));
    }
    std::vector<std::string_view> fresh;
    bool has_known = false;
    for (std::size_t at = 0; at < members.size(); ++at) {
        if (set[at].form == Form::lower_name && terms.kind(members[at]) == Kind::symbol) {
            const bool is_known = is_in_a_type(program, set[at].text());
            has_known = has_known || is_known;
            if (!is_known && set[at].text().size() >= shortest_name) {
                fresh.push_back(set[at].text());
            }
        }
    }
    for (const std::string_view name : has_known ? fresh : std::vector<std::string_view>()) {
        std::vector<std::string> known = program.symbols.names();
        terms.budget().spend(known.size());
        std::erase_if(known, [&](const std::string& each) { return !is_in_a_type(program, each); });
        if (const Message hint = suggestion(name, known); !hint.empty()) {
            warn(program, set.span, say(Say::braces_declare, name), hint);
        }
    }
}

void lint_domain_arguments(Program& program, Term call, const Span& span) {
    const Terms& terms = program.terms;
    const Definition& callee =
        *program.definitions.find(Form::process_definition, terms.name(call));
    for (std::size_t at = 0; at < callee.parameters.size(); ++at) {
        const Term argument = terms.part(call, at);
        if (terms.is_domain(argument) &&
            is_chosen_afresh(program, callee.body, callee.parameters[at].name)) {
            warn(program, span,
                 say(Say::domain_argument, print_short(terms, argument),
                     terms.text(callee.parameters[at].name), callee.name()),
                 say(Say::hint_choose_member));
        }
    }
}

void note_symbol_match(Program& program, const Syntax& name, std::string_view channel) {
    if (auto* const notes = notes_on(program, name)) {
        notes->matches.emplace_back(name.span, channel);
    }
}

void note_symbol_use(Program& program, const Syntax& name, bool is_after_match) {
    const bool declares =
        std::ranges::count(
            program.symbols.declarations(name.text()), name.text().data(),
            [](const Symbols::Declaration& each) { return each.span.text().data(); }) != 0;
    if (auto* const notes = declares ? nullptr : notes_on(program, name)) {
        (is_after_match ? notes->is_echoed : notes->is_known) = true;
    }
}

void lint_matches(Program& program) {
    // By file and channel. Whoever matches two symbols on one channel is telling them apart.
    std::map<std::pair<std::string_view, std::string_view>, std::set<std::string_view>> matched;
    for (const auto& [key, notes] : program.unlinted.symbol_uses) {
        for (const auto& [span, channel] : notes.matches) {
            matched[{key.first, channel}].insert(key.second);
        }
    }
    for (const auto& [key, notes] : program.unlinted.symbol_uses) {
        const auto [file, symbol] = key;
        for (const auto& [span, channel] : notes.matches) {
            const bool tells_apart = matched[{file, channel}].size() > 1 &&
                                     visible_declaration(program, symbol, *span.source) != nullptr;
            if (!notes.is_known && !tells_apart &&
                is_suspect(program, symbol, span, notes.is_echoed)) {
                warn(program, span,
                     say(Say::symbol_in_pattern, symbol,
                         program.symbols.declarations(symbol)[0].span.position()),
                     say(Say::hint_symbol_in_pattern, symbol));
                break;
            }
        }
    }
}

}  // namespace ccs
