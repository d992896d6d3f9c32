// Procedures. Each call has a copy of the body, but a recursive one goes back to the copy that it
// is in.

#include <fmt/core.h>
#include <algorithm>

#include "analysis/programs/lowering.hpp"
#include "base/text.hpp"

namespace ccs::programs {

bool is_synchronising(const Syntax& statement) {
    return statement.form == Form::invocation && statement.size() == 2 &&
           (statement[0].text() == "wait" || statement[0].text() == "signal" ||
            statement[0].text() == "broadcast");
}

std::pair<const Syntax*, const Monitor*> Lowering::find_procedure(const Syntax& name) const {
    const bool is_selected = name.form == Form::selection;
    const std::string_view own = is_selected ? name[1].text() : name.text();
    for (const Monitor& monitor : out_.monitors) {
        const bool is_meant = is_selected ? monitor.syntax[0].text() == name[0].text()
                                          : context_.body->monitor == &monitor;
        if (is_meant && monitor.procedures.contains(own)) {
            if (is_selected) {
                program_.note_use(name[0].text(), monitor.syntax[0].text());
            }
            program_.note_use(own, (*monitor.procedures.at(own))[0].text());
            return {monitor.procedures.at(own), &monitor};
        }
    }
    if (is_selected || !procedures_.contains(own)) {
        return {nullptr, nullptr};
    }
    program_.note_use(own, (*procedures_.at(own))[0].text());
    return {procedures_.at(own), nullptr};
}

void Lowering::no_procedure(const Syntax& name) const {
    if (name.text() == "wait" || name.text() == "signal" || name.text() == "broadcast" ||
        name.text().starts_with("notify") || name.text() == "P" || name.text() == "V") {
        throw name.span.error(say(Say::no_procedure, name.text()), say(Say::hint_synchronise));
    }
    if (name.text() == "break" || name.text() == "exit" || name.text() == "return" ||
        name.text() == "continue") {
        throw name.span.error(say(Say::no_procedure, name.text()), say(Say::hint_leave));
    }
    std::vector<std::string> known = {"skip",  "abort", "critical", "noncritical",
                                      "await", "wait",  "signal",   "broadcast"};
    std::ranges::transform(procedures_, std::back_inserter(known),
                           [](const auto& each) { return std::string(each.first); });
    Message hint;
    for (const Monitor& monitor : out_.monitors) {
        for (const auto& [own, procedure] : monitor.procedures) {
            known.push_back(fmt::format("{}.{}", monitor.name(), own));
            hint = own == name.text() ? say(Say::hint_write, known.back()) : hint;
        }
    }
    throw name.span.error(say(Say::no_procedure, shortened(name.text(), 80)),
                          hint.empty() ? suggestion(name.text(), known) : hint);
}

bool Lowering::may_recur(const Syntax& procedure) {
    const auto [entry, is_new] = recursive_.emplace(&procedure, false);
    if (is_new) {
        for_each_reached(text_, procedure, [&, &recurs = entry->second](const Syntax& node) {
            recurs =
                recurs || (node.form == Form::invocation && callee_of(node) == procedure[0].text());
        });
    }
    return entry->second;
}

// Each level of a recursion has its own locals, but all are kept in one set of variables. So such
// a local, passed by `var`, is copied in and out. Nobody can tell that from sharing it, since
// formulas do not see the locals of procedures.
std::vector<Lowering::Actual> Lowering::actuals(const Syntax& call, const Syntax& procedure) {
    const std::span<const Syntax> formals = procedure[1].children;
    if (formals.size() != call.size() - 1) {
        throw call.span.error(
            say(Say::wrong_arity, procedure[0].text(), formals.size(), call.size() - 1));
    }
    std::vector<Actual> all;
    std::vector<Term> expressions;
    for (const Syntax& formal : formals) {
        const Syntax& given = call[all.size() + 1];
        if (formal.form != Form::reference) {
            expressions.push_back(all.emplace_back(Actual{expression(given)}).value);
            if (terms_.op(expressions.back()) == Op::whole) {
                throw given.span.error(say(Say::array_by_value, given.text(), formal[0].text()));
            }
            continue;
        }
        const Place target = place(given);
        if (target.variable->kind == Variable::Kind::constant || target.variable->is_counter) {
            throw given.span.error(
                say(Say::not_assignable, given.text(), target.variable->is_counter));
        }
        const bool is_copied =
            target.variable->kind == Variable::Kind::local && may_recur(procedure) &&
            std::ranges::any_of(context_.calls, [&](const Activation* outer) {
                return outer->stack != nullptr && outer->first_variable <= target.variable->number;
            });
        if (is_copied && std::ranges::count(all, target.variable, [](const Actual& each) {
                             return each.place.variable;
                         }) != 0) {
            throw given.span.error(say(Say::passed_twice, given.text()));
        }
        expressions.push_back(all.emplace_back(Actual{no_term, target, is_copied}).place.index);
    }
    indivisibly(expressions, nullptr, [&] {
        for (std::size_t at = 0; at < all.size(); ++at) {
            Actual& actual = all[at];
            const Span& span = call[at + 1].span;
            if (actual.value != no_term) {
                actual.value = reads_in(actual.value) > 0 ? held(value(actual.value), true)
                                                          : value(actual.value);
                continue;
            }
            actual.place = located(actual.place, span, true);
            actual.value =
                actual.is_copied ? purely(probe(actual.place, span)) : actual.place.index;
        }
    });
    return all;
}

void Lowering::invocation(const Syntax& syntax) {
    const auto [procedure, monitor] = find_procedure(syntax[0]);
    if (is_synchronising(syntax)) {
        const std::optional<Place> object =
            find((syntax[1].form == Form::indexing ? syntax[1][0] : syntax[1]).text());
        if (procedure == nullptr || (object && object->variable->is_waitable())) {
            synchronise(syntax);
            return;
        }
    }
    if (procedure == nullptr) {
        no_procedure(syntax[0]);
    }
    called_.insert(procedure);
    const std::vector<Actual> arguments = actuals(syntax, *procedure);
    const bool enters = monitor != nullptr && std::ranges::count(context_.held, monitor) == 0;
    if (enters) {
        not_in_atomic(syntax);
        go(sending("lock", monitor->tag, no_term, no_term, {Say::deed_enters, monitor->name()}));
        context_.held.push_back(monitor);
    }
    Activation activation{*procedure, {}, context_.held, context_.atomic};
    for (const Actual& actual : arguments) {
        const Variable* const root = actual.place.variable;
        const Variable* const first =
            root != nullptr && root->original != nullptr ? root->original : root;
        activation.roots.push_back({first != nullptr ? first->span.text().data() : nullptr,
                                    root != nullptr && actual.place.is_whole_array(),
                                    actual.is_copied});
    }
    const auto same = std::ranges::find_if(context_.calls, [&](const Activation* outer) {
        return &outer->procedure == &activation.procedure && outer->held == activation.held &&
               outer->atomic == activation.atomic && outer->roots == activation.roots;
    });
    same != context_.calls.end() ? recur(syntax, **same, arguments)
                                 : activate(syntax, activation, monitor, arguments);
    if (enters) {
        go(sending("unlock", monitor->tag, no_term, no_term, {Say::deed_leaves, monitor->name()}));
    }
}

Bindings Lowering::passed(const Syntax& call, const Activation& activation,
                          std::span<const Actual> arguments) {
    Bindings bindings;
    for (std::size_t at = 0; at < arguments.size(); ++at) {
        const Variable* const slot = activation.slots[at];
        const Term value = arguments[at].value;
        if (slot == nullptr) {
            continue;
        }
        if (arguments[at].place.variable == nullptr && slot->domain != no_term) {
            types(call[at + 1].span).member(value, slot->domain);
            require(make_.is_within(value, slot->domain, variables_, slot->span),
                    failing(terms_, Fault::outside_domain, slot->span, {value, slot->domain}));
        } else if (arguments[at].place.variable == nullptr) {
            require_defined(value);
        }
        bindings.push_back({slot->id, value});
    }
    return bindings;
}

Place Lowering::bind_formal(const Syntax& formal, const Actual& actual, Activation& activation) {
    const std::string name(formal[0].text());
    const Variable* const root = actual.place.variable;
    if (root != nullptr && !actual.is_copied) {
        Variable* const index =
            actual.place.index == no_term ? nullptr : &variables_.temporary("k", root->indices);
        activation.slots.push_back(index);
        return {actual.place.variable, index == nullptr ? no_term : make_.value_of(*index)};
    }
    Variable& slot =
        *activation.slots.emplace_back(&variables_.add(Variable::Kind::local, name, name));
    slot.span = formal[0].span;
    if (root == nullptr) {
        slot.domain = formal.size() > 1 ? domain(formal[1][0]) : no_term;
    } else {
        slot.original = root->original != nullptr ? root->original : root;
        slot.domain = root->domain;
        slot.indices = actual.place.is_whole_array() ? root->indices : no_term;
    }
    return {&slot};
}

void Lowering::activate(const Syntax& call, Activation& activation, const Monitor* monitor,
                        std::span<const Actual> arguments) {
    const Context outer = context_;
    activation.first_variable = variables_.all().size();
    Body body{.monitor = monitor};
    context_.body = &body;
    for (std::size_t at = 0; const Syntax& formal : activation.procedure[1].children) {
        const auto old = std::ranges::find(body.names, formal[0].text(),
                                           &std::pair<std::string_view, Place>::first);
        check_new(formal[0], old == body.names.end()
                                 ? nullptr
                                 : &activation.procedure[1][old - body.names.begin()].span);
        body.names.emplace_back(formal[0].text(), bind_formal(formal, arguments[at++], activation));
    }
    Bindings bindings = passed(call, activation, arguments);
    if (may_recur(activation.procedure)) {
        activation.stack = &variables_.temporary("stack");
        bindings.push_back({activation.stack->id, make_.list()});
    }
    go({.assigns = std::move(bindings)});
    activation.entry = at_;
    go({});
    context_.enclosures.clear();
    context_.calls.push_back(&activation);
    lower_body(activation.procedure.last());
    context_ = outer;
    unwind(activation);
    for (std::size_t at = 0; at < arguments.size(); ++at) {
        if (arguments[at].is_copied) {
            copy_out(arguments[at].place, *activation.slots[at], call[at + 1].span);
        }
    }
}

void Lowering::copy_out(const Place& place, const Variable& copy, const Span& span) {
    if (place.is_whole_array()) {
        note_access(*place.variable, true, span);
        assign(*place.variable, make_.value_of(copy));
    } else {
        store(place, make_.value_of(copy), span);
    }
}

void Lowering::recur(const Syntax& call, Activation& activation,
                     std::span<const Actual> arguments) {
    constexpr std::int64_t deepest = 2000;
    Flow& flow = thread_->flow;
    const Term stack = make_.value_of(*activation.stack);
    const Term most = terms_.integer(deepest);
    require(make_.operation(Op::less, {make_.operation(Op::length, {stack}), most}),
            failing(terms_, Fault::recursion_too_deep, call.span, {most}));
    Bindings bindings = passed(call, activation, arguments);
    bindings.push_back({activation.stack->id, stack});
    const Point push = at_;
    put(Node::Kind::local, {{.next = activation.entry, .assigns = std::move(bindings)}});

    Names& labels = thread_->stacks[activation.stack->id].emplace_back();
    std::ranges::transform(context_.labels, std::inserter(labels, labels.end()),
                           [&](std::size_t label) { return flow.labels[label].name; });
    flow.sites.push_back({activation.stack->id, activation.sites.size(), push, at_ = open()});
    activation.sites.push_back(flow.sites.size() - 1);

    Bindings results = {{activation.stack->id, make_.operation(Op::tail, {stack})}};
    std::vector<std::pair<std::size_t, const Variable*>> copies;
    for (std::size_t at = 0; at < arguments.size(); ++at) {
        if (arguments[at].is_copied) {
            const Variable& slot = *activation.slots[at];
            const Variable& result =
                variables_.temporary("result", slot.is_array() ? no_term : slot.domain);
            results.push_back({result.id, make_.value_of(slot)});
            activation.results.insert(result.id);
            copies.emplace_back(at, &result);
        }
    }
    go({.assigns = std::move(results)});
    for (const auto& [at, result] : copies) {
        copy_out(arguments[at].place, *result, call[at + 1].span);
    }
}

void Lowering::unwind(const Activation& activation) {
    if (activation.sites.empty()) {
        return;
    }
    std::vector<Name> overwritten;
    for (std::size_t at = activation.first_variable; at < variables_.all().size(); ++at) {
        const Variable& variable = variables_.all()[at];
        if (&variable != activation.stack && !activation.results.contains(variable.id)) {
            overwritten.push_back(variable.id);
        }
    }
    const Term stack = make_.value_of(*activation.stack);
    const Term caller = make_.operation(Op::head, {make_.operation(Op::head, {stack})});
    const Point done = open();
    std::vector<Way> ways = {{done, make_.operation(Op::equal, {stack, make_.list()})}};
    for (const std::size_t index : activation.sites) {
        Flow::Site& site = thread_->flow.sites[index];
        site.overwritten = overwritten;
        ways.push_back(
            {site.pop,
             make_.operation(Op::equal,
                             {caller, terms_.integer(static_cast<std::int64_t>(site.number))})});
    }
    ways.back().guard = Terms::true_value;
    put(Node::Kind::local, std::move(ways));
    at_ = done;
}

}  // namespace ccs::programs
