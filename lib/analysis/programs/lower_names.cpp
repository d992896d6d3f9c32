// What the names in the statements of a program mean.

#include <algorithm>
#include <ranges>

#include "analysis/programs/lowering.hpp"
#include "base/text.hpp"

namespace ccs::programs {

std::vector<Term> probes_in(const Terms& terms, Term term) {
    std::vector<Term> found;
    for (std::vector<Term> pending = {term}; !pending.empty();) {
        const Term part = pending.back();
        pending.pop_back();
        terms.budget().spend();
        if (terms.kind(part) == Kind::probe) {
            found.push_back(part);
        }
        if (!terms.is_value(part)) {
            std::ranges::copy(terms.parts(part) | std::views::reverse, std::back_inserter(pending));
        }
    }
    return found;
}

std::optional<Place> Lowering::find(std::string_view name) const {
    const auto meant = [&](std::string_view declared, const Place& place) {
        program_.note_use(name, declared);
        return std::optional(place);
    };
    if (const Body* const body = context_.body) {
        for (const auto& [bound, place] : body->names | std::views::reverse) {
            if (bound == name) {
                return meant(bound, place);
            }
        }
        if (body->monitor != nullptr && body->monitor->variables.contains(name)) {
            const auto& [declared, variable] = *body->monitor->variables.find(name);
            return meant(declared, {variable});
        }
    }
    const auto global = globals_.find(name);
    return global == globals_.end() ? std::nullopt : meant(global->first, {global->second});
}

const Monitor* Lowering::owner_of(std::string_view name) const {
    const auto found = std::ranges::find_if(
        out_.monitors, [&](const Monitor& monitor) { return monitor.variables.contains(name); });
    return found == out_.monitors.end() ? nullptr : &*found;
}

void Lowering::no_variable(const Syntax& name) const {
    const std::string_view own = name.form == Form::selection ? name[1].text() : name.text();
    if (const Mistakes* const mistakes = program_.mistakes;
        mistakes != nullptr &&
        (mistakes->lacks_import || mistakes->doubtful.contains(std::string(own)))) {
        throw Mistakes::echo();
    }
    if (const Monitor* const monitor = owner_of(own)) {
        const bool is_inside = context_.body != nullptr && context_.body->monitor == monitor;
        throw name.span.error(
            is_inside ? say(Say::needless_selection, own)
                      : say(Say::outside_its_monitor, own,
                            monitor->variables.at(own)->kind == Variable::Kind::condition,
                            monitor->name()));
    }
    if (name.form == Form::selection) {
        throw name.span.error(say(Say::selection_in_program));
    }
    std::vector<std::string> known;
    const auto add = [&](const auto& scope) {
        std::ranges::transform(scope, std::back_inserter(known),
                               [](const auto& each) { return std::string(each.first); });
    };
    add(globals_);
    if (context_.body != nullptr) {
        add(context_.body->names);
        if (context_.body->monitor != nullptr) {
            add(context_.body->monitor->variables);
        }
    }
    const Message nearest = suggestion(name.text(), known);
    constexpr auto types =
        std::to_array<std::string_view>({"bool", "boolean", "int", "integer", "nat", "semaphore"});
    const bool is_type = std::ranges::count(types, name.text()) != 0;
    throw name.span.error(say(Say::no_variable, shortened(name.text(), 80)),
                          is_type           ? say(Say::hint_domains)
                          : nearest.empty() ? say(Say::hint_declare_variable)
                                            : nearest);
}

Term Lowering::probe(const Place& place, const Span& span) {
    Variable& variable = *place.variable;
    if (variable.is_waitable()) {
        throw span.error(
            say(Say::not_readable, span.text(), variable.kind == Variable::Kind::condition));
    }
    if (context_.usage != nullptr) {
        context_.usage->reads.insert(&variable);
    }
    if (!variable.is_shared() && !variable.is_array()) {
        return make_.value_of(variable);
    }
    return terms_.make({Kind::probe, variable.id, terms_.remember(span),
                        place.is_whole_array() ? Op::whole : Op::none},
                       {place.index == no_term ? make_.list() : make_.list({place.index})});
}

Term Lowering::emptiness(const Syntax& application) {
    const Place queue = place(application[1]);
    if (queue.variable->kind != Variable::Kind::condition) {
        throw application[1].span.error(
            say(Say::not_waitable, application[0].text(), true, application[1].text()));
    }
    if (queue.is_whole_array()) {
        throw application[1].span.error(say(Say::needs_subscript, application[1].text()));
    }
    return terms_.make({Kind::probe, queue.variable->id, terms_.remember(application.span), Op::at},
                       {queue.index == no_term ? make_.list() : make_.list({queue.index})});
}

Term Lowering::look_up(const Syntax& syntax) {
    if (syntax.form == Form::selection) {
        no_variable(syntax);
    }
    if (syntax.form == Form::application && syntax[0].text() == "empty" && syntax.size() == 2 &&
        !resolver_.has_function_named(syntax[0])) {
        return emptiness(syntax);
    }
    if (syntax.form == Form::application) {
        const Op op = resolver_.extreme_in(syntax);
        const Term list = op == Op::none ? no_term : resolver_.expression(syntax[1]);
        if (list == no_term || reads_in(list) == 0) {
            return list == no_term ? no_term
                                   : make_.extreme(op, list, terms_.remember(syntax.span));
        }
        // With one operand, so that the best so far can be kept and not all that was read.
        return terms_.make({Kind::operation, no_name, terms_.remember(syntax.span), op}, {list});
    }
    if (const std::optional<Place> found = find(syntax.text())) {
        return probe(*found, syntax.span);
    }
    if (!resolver_.has_value_named(syntax) &&
        (syntax.form == Form::lower_name || owner_of(syntax.text()) != nullptr)) {
        if (const Message nearest = suggestion(syntax.text(), program_.symbols.names());
            nearest.empty() || owner_of(syntax.text()) != nullptr) {
            no_variable(syntax);
        }
    }
    return no_term;
}

Term Lowering::resolved(Resolver::Part resolve, const Syntax& syntax) {
    const std::size_t met = program_.mistakes_met();
    const Term term = resolver_.with_lookup([this](const Syntax& part) { return look_up(part); },
                                            resolve, syntax);
    if (program_.mistakes_met() != met) {
        throw Mistakes::echo();
    }
    types(syntax.span).any(term);
    return term;
}

Term Lowering::condition(const Syntax& syntax) {
    // The statements under a condition that is wrong are still to be looked over.
    Term term = no_term;
    const bool is_sound = program_.attempt(
        [&] {
            term = expression(syntax);
            types(syntax.span).condition(term);
        },
        &definition_);
    return is_sound ? term : resolver_.unknown_value();
}

Place Lowering::place(const Syntax& syntax) {
    const Syntax& name = syntax.form == Form::indexing ? syntax[0] : syntax;
    if (name.form != Form::lower_name && name.form != Form::upper_name &&
        name.form != Form::selection) {
        throw syntax.span.error(say(Say::needs_variable));
    }
    const std::optional<Place> found = find(name.text());
    if (!found) {
        no_variable(name);
    }
    if (syntax.form != Form::indexing) {
        return *found;
    }
    if (!found->is_whole_array() || syntax.size() > 2 || syntax[1].form == Form::slice) {
        throw syntax.span.error(found->is_whole_array() ? say(Say::one_subscript, name.text())
                                                        : say(Say::not_an_array, name.text()));
    }
    const Term index = expression(syntax[1]);
    types(syntax[1].span).member(index, found->variable->indices);
    return {found->variable, index};
}

Place Lowering::assignable(const Syntax& syntax) {
    const Place target = place(syntax);
    const Variable& variable = *target.variable;
    if (variable.is_waitable()) {
        throw syntax.span.error(
            say(Say::not_readable, syntax.text(), variable.kind == Variable::Kind::condition));
    }
    if (variable.kind == Variable::Kind::constant || variable.is_counter) {
        throw syntax.span.error(say(Say::not_assignable, syntax.text(), variable.is_counter));
    }
    if (target.is_whole_array()) {
        throw syntax.span.error(say(Say::needs_subscript, syntax.text()));
    }
    return target;
}

}  // namespace ccs::programs
