#include "semantics/name_lint.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/text.hpp"
#include "semantics/lint.hpp"
#include "semantics/operators.hpp"

namespace ccs {
namespace {

void warn(Program& program, const Place& place, const std::string& message,
          const std::string& hint) {
    if (!place.source->is_module() && program.unlinted.misreadings.size() < most_warnings) {
        program.unlinted.misreadings.push_back(place.report("warning", message, hint));
    }
}

std::string position_of(const Place& place) {
    return place.source->position(place.offset);
}

/// A declaration of the symbol that the text would have if it were loaded alone, or null.
const Place* visible_declaration(const Program& program, std::string_view symbol,
                                 const Source& text) {
    const std::span<const Place> places = program.symbols.declarations(symbol);
    const auto found = std::ranges::find_if(
        places, [&](const Place& place) { return program.imports.sees(text, *place.source); });
    return found == places.end() ? nullptr : &*found;
}

/// The notes on a symbol, if it is declared only in other files than that of the name.
Program::Unlinted::ForeignSymbol* foreign(Program& program, const Syntax& name) {
    const std::span<const Place> places = program.symbols.declarations(name.text());
    if (places.empty() || !program.imports.has(*name.place.source) ||
        std::ranges::find(places, name.place.source, &Place::source) != places.end()) {
        return nullptr;
    }
    return &program.unlinted.foreign_symbols[{name.place.source->name(), name.text()}];
}

}  // namespace

void lint_variable(Program& program, const Syntax& name, bool is_used) {
    // Any shorter name is within one letter of too many others.
    constexpr std::size_t shortest_name = 3;
    const std::string message =
        fmt::format("'{}' is a new variable, which takes any value", name.text());
    if (const Place* place = program.symbols.allowance(name.text())) {
        warn(program, name.place, message,
             fmt::format(
                 "the symbol at {} is that claim's own; to match it here, declare it in a type",
                 position_of(*place)));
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
               visible_declaration(program, symbol, *name.place.source) == nullptr;
    });
    if (!symbols.empty()) {
        warn(program, name.place, message, suggestion(name.text(), symbols));
    }
}

void lint_parameter(Program& program, const Syntax& name) {
    if (const Place* place = visible_declaration(program, name.text(), *name.place.source)) {
        warn(
            program, name.place,
            fmt::format("the parameter '{0}' hides the symbol '{0}', declared at {1}", name.text(),
                        position_of(*place)),
            "a parameter takes any value; give it another name, and compare it with == if need be");
    }
}

void lint_hidden_builtin(Program& program, const Syntax& name, const Definition& found) {
    const std::string_view text = name.text();
    const Operator* const spelled = operator_spelled(text);
    const bool is_builtin = (spelled != nullptr && spelled->level == Level::atom) ||
                            text == "Bool" ||
                            (found.form() == Form::prop_definition && (text == "T" || text == "F"));
    if (is_builtin && !program.imports.sees(*name.place.source, found.source())) {
        warn(program, name.place,
             fmt::format("'{}' is not the built-in one here, but that defined at {}", text,
                         position_of(found.place())),
             "if this file means the built-in one, give the other a new name");
    }
}

void note_symbol_match(Program& program, const Syntax& name) {
    if (auto* const notes = foreign(program, name);
        notes != nullptr && notes->match.source == nullptr) {
        notes->match = name.place;
    }
}

void note_symbol_use(Program& program, const Syntax& name, bool is_after_match) {
    if (auto* const notes = foreign(program, name)) {
        (is_after_match ? notes->is_echoed : notes->is_known) = true;
    }
}

// To match a symbol of an imported file is usual, so that alone gets no warning.
void lint_foreign_symbols(Program& program) {
    for (const auto& [key, notes] : program.unlinted.foreign_symbols) {
        const std::string_view symbol = key.second;
        if (notes.match.source == nullptr || notes.is_known ||
            (!notes.is_echoed &&
             visible_declaration(program, symbol, *notes.match.source) != nullptr)) {
            continue;
        }
        warn(program, notes.match,
             fmt::format(
                 "'{0}' is not a variable here: it matches only the symbol '{0}', declared at {1}",
                 symbol, position_of(program.symbols.declarations(symbol)[0])),
             "to receive any value, use another name; if the symbol is meant, declare it in this "
             "file too");
    }
}

}  // namespace ccs
