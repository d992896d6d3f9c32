#include "analysis/systems.hpp"

#include <fmt/core.h>

#include <charconv>

#include "analysis/resolver.hpp"
#include "base/stack.hpp"
#include "syntax/words.hpp"
#include "terms/operators.hpp"
#include "terms/print.hpp"

namespace ccs {
namespace {

/// Reads an action as it is printed, with nothing to look up or to work out.
class LabelReader {
public:
    explicit LabelReader(Terms& terms) : terms_(terms) {}

    /// `no_term` if the syntax is anything else.
    Term read(const Syntax& syntax) {
        check_stack();
        switch (syntax.form) {
            case Form::number: {
                std::int64_t number = 0;
                std::from_chars(syntax.text().data(), syntax.text().data() + syntax.text().size(),
                                number);
                return terms_.integer(number);
            }
            case Form::truth_value: return Terms::boolean(syntax.text() == "true");
            case Form::lower_name: names.push_back(syntax); [[fallthrough]];
            case Form::quoted: return symbol(syntax);
            case Form::tuple: return with_parts({Kind::tuple}, syntax.children);
            case Form::list: return with_parts({Kind::list}, syntax.children);
            case Form::application:
                if (std::ranges::count(operators, syntax[0].text(), &Operator::spelling) != 0) {
                    return no_term;
                }
                names.push_back(syntax);
                return with_parts({Kind::construction}, syntax.children.subspan(1),
                                  {symbol(syntax[0])});
            case Form::channel:
                return with_parts({Kind::channel, terms_.intern(syntax[0].text())},
                                  syntax.children.subspan(1));
            case Form::sent:
            case Form::received: return read(syntax[0]);
            case Form::action:
            case Form::co_action: {
                const bool sends =
                    syntax.form == Form::co_action || syntax.last().form == Form::sent;
                return with_parts({sends ? Kind::output : Kind::input}, syntax.children);
            }
            default: return no_term;
        }
    }

    std::vector<Syntax> names;

private:
    Term symbol(const Syntax& name) {
        return terms_.make({Kind::symbol, terms_.intern(name.text())});
    }

    Term with_parts(const Head& head, std::span<const Syntax> syntax,
                    std::vector<Term> parts = {}) {
        for (const Syntax& each : syntax) {
            if (parts.emplace_back(read(each)) == no_term) {
                return no_term;
            }
        }
        return terms_.make(head, parts);
    }

    Terms& terms_;
};

Term own_action(Program& program, std::string_view text, std::vector<Syntax>& names) {
    if (text.empty() || ActionLabel::read(text).channel().empty()) {
        return no_term;
    }
    try {
        const Syntax labels = program.document.parse(Goal::labels, "<label>", text);
        LabelReader reader(program.terms);
        const Term action = labels.size() == 1 ? reader.read(labels[0]) : no_term;
        if (action == no_term || print(program.terms, action) != text) {
            return no_term;
        }
        std::ranges::copy(reader.names, std::back_inserter(names));
        return action;
    } catch (const InputError&) {
        return no_term;
    }
}

}  // namespace

Action action_labelled(Program& program, std::string_view text, const Span& place,
                       std::vector<Syntax>& names) {
    Terms& terms = program.terms;
    if (text == "tau") {
        return Terms::silent;
    }
    Term action = own_action(program, text, names);
    // An apostrophe makes the co-action of an input without a value, and is otherwise a letter.
    if (action == no_term && text.starts_with('\'')) {
        check_stack();
        std::vector<Syntax> unused;
        const Action rest = action_labelled(program, text.substr(1), place, unused);
        if (terms.kind(rest) == Kind::input && terms.payload(rest) == no_term) {
            action = terms.make({Kind::output}, terms.parts(rest));
        }
    }
    if (action == no_term) {
        // Where `!` is a letter, `a!` needs no quotes.
        const bool is_name =
            !program.document.has_values() && !text.empty() && text[0] >= 'a' && text[0] <= 'z' &&
            std::ranges::all_of(text, [](unsigned char letter) {
                return std::isalnum(letter) != 0 ||
                       std::string_view("_'#^-").find(letter) != std::string_view::npos ||
                       caal_letters.find(letter) != std::string_view::npos;
            });
        if (!is_name) {
            terms.declare(terms.intern(text), Use::quoted_channel);
        }
        action = terms.make({Kind::input}, {terms.make({Kind::channel, terms.intern(text)})});
    }
    if (terms.part(action, 0) == terms.part(Terms::tick, 0)) {
        program.note_own_tick(place);
    }
    return Action(action);
}

void define_system(Program& program, const Syntax& statement, const Lts& lts,
                   const SymbolNames& borrowed) {
    Terms& terms = program.terms;
    std::vector<Syntax> names;
    std::vector<Action> actions;
    actions.reserve(lts.labels.size());
    for (const ActionLabel& label : lts.labels) {
        const Action action =
            actions.emplace_back(action_labelled(program, label.text(), statement.span, names));
        if (action != Terms::silent) {
            program.note_channel(terms.name(terms.part(action, 0)));
        }
        if (action != Terms::silent &&
            terms.part(action, 0) == (program.calculus.termination == no_action
                                          ? no_term
                                          : terms.part(program.calculus.termination, 0))) {
            program.note_termination();
        }
    }
    for (const Syntax& name : names) {
        if (name.form == Form::application) {
            program.symbols.declare_constructor(name);
        } else {
            borrowed.contains(name.text()) ? program.symbols.declare(name, statement)
                                           : program.symbols.allow(name);
        }
    }
    const auto call = [&](std::uint32_t state) {
        return terms.call(terms.intern(fmt::format("{}#{}", statement[0].text(), state)));
    };
    Definition& whole =
        *program.definitions.find(Form::process_definition, terms.intern(statement[0].text()));
    whole.body = call(lts.initial);
    whole.requested = true;
    terms.budget().claim(lts.size() * 2 * sizeof(Definition));
    std::vector<Term> summands;
    for (State state; state < lts.size(); ++state) {
        summands.clear();
        for (const Edge& edge : lts.out(state)) {
            summands.push_back(terms.prefix(actions[edge.label], call(edge.target)));
        }
        const Name name = terms.name(call(state));
        if (const Definition* const rival =
                program.definitions.find(Form::process_definition, name)) {
            throw defined_twice(statement, *rival);
        }
        Definition& definition = program.definitions.add(name, statement);
        definition.body = terms.join(Kind::choice, summands);
        definition.requested = definition.is_generated = true;
    }
}

}  // namespace ccs
