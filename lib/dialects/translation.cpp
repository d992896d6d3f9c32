#include "dialects/translation.hpp"

#include <optional>

#include "base/stack.hpp"
#include "base/text.hpp"

namespace ccs {
namespace {

/// Both dialects let a restriction take in the prefixes before it, and pseuCo's `+` binds more
/// tightly than its `|`.
void check_grouping(const Syntax& text, Dialect dialect) {
    const Syntax* const found = find_node(text, [&](const Syntax& whole) {
        const auto is_bare = [&](const Syntax& part) {
            return !trimmed(whole.text().substr(part.span.offset + part.span.length -
                                                whole.span.offset))
                        .starts_with(')');
        };
        if (whole.form == Form::prefixed) {
            return whole.last().form == Form::postfixed && is_bare(whole.last()) &&
                   std::ranges::count(whole.last().children, Form::restriction, &Syntax::form) != 0;
        }
        return dialect == Dialect::pseuco && whole.form == Form::choice &&
               std::ranges::any_of(whole.children, [&](const Syntax& part) {
                   return part.form == Form::parallel && is_bare(part);
               });
    });
    if (found != nullptr) {
        throw found->span.error(say(Say::groups_differently, dialect == Dialect::cwb_nc),
                                say(Say::hint_say_by_parentheses));
    }
}

}  // namespace

void Translation::write(const Syntax& origin, std::string_view text) {
    const Span& span = origin.span;
    anchors_.push_back({text_.size(), original_.as_written(span.offset),
                        original_.as_written(span.offset + span.length)});
    write(text);
}

void Translation::write(std::string_view text) {
    document_.budget().spend(1 + text.size() / 8);
    text_ += text;
}

void Translation::list(std::span<const Syntax> nodes, std::string_view separator,
                       const std::function<void(const Syntax&)>& each) {
    for (const Syntax& node : nodes) {
        write(&node == nodes.data() ? "" : separator);
        each(node);
    }
}

void Translation::typed(Goal goal, const Syntax& syntax,
                        const std::function<void(const Syntax&)>& process) {
    list(goal == Goal::query ? syntax.children : std::span(&syntax, 1), " ",
         [&](const Syntax& part) {
             goal == Goal::query && &part == &syntax[1] ? write(part, part.text()) : process(part);
         });
}

void read_typed_texts(Document& document, Dialect dialect,
                      std::function<bool(const Syntax&)> is_theirs,
                      std::function<Span(Goal, const Span&)> translate) {
    document.set_dialect(Dialect::native);
    document.typed_reader = [&document, dialect, is_theirs = std::move(is_theirs),
                             translate = std::move(translate)](Goal goal, const Span& text) {
        const auto misreading = [](const Syntax& action) {
            return action.span.error(say(Say::foreign_action, action.text()),
                                     say(Say::hint_foreign_action));
        };
        std::optional<InputError> ours;
        try {
            const Syntax syntax = document.parse(goal, text);
            const Syntax* const action = find_node(syntax, is_theirs);
            if (action == nullptr) {
                check_grouping(syntax, dialect);
                return syntax;
            }
            ours = misreading(*action);
        } catch (const SyntaxError& error) {
            ours.emplace(error.errors());
        }
        if (constexpr std::string_view negation = "not ";
            goal == Goal::query && text.text().starts_with(negation)) {
            check_stack();
            const auto skipped = static_cast<std::uint32_t>(negation.size());
            return document.node(
                Form::negation, text,
                std::array{document.parse_typed(
                    goal, {text.source, text.offset + skipped, text.length - skipped})});
        }
        try {
            const Syntax syntax = document.parse(goal, translate(goal, text));
            const bool has_formula = goal == Goal::query && !is_comparison(syntax[1].form);
            if (const Syntax* const action =
                    has_formula ? find_node(syntax[1], is_theirs) : nullptr) {
                throw misreading(*action);
            }
            return syntax;
        } catch (const SyntaxError&) {
            throw InputError(ours.value());
        }
    };
}

bool is_greek_tau(const Syntax& name) {
    const Source& source = *name.span.source;
    return name.text() == "tau" && source.written()[source.as_written(name.span.offset)] != 't';
}

void check_visible_tau(Dialect dialect, const Syntax& name) {
    if (name.text() == "tau") {
        const bool is_nc = dialect == Dialect::cwb_nc;
        throw name.span.error(say(Say::two_readings, say(Say::tau_in_dialect, is_nc)),
                              say(Say::hint_tau_in_dialect, is_nc));
    }
}

}  // namespace ccs
