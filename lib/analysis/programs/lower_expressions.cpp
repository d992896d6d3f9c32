// Reads and writes, one step each.

#include <algorithm>

#include "analysis/programs/lowering.hpp"
#include "base/stack.hpp"

namespace ccs::programs {

int Lowering::reads_in(Term term, bool only_safe) const {
    constexpr int many = 2;
    if (term == no_term || terms_.is_value(term)) {
        return 0;
    }
    check_stack();
    terms_.budget().spend();
    int reads = 0;
    if (terms_.kind(term) == Kind::probe) {
        const Variable& variable = *variables_.find(terms_.name(term));
        const bool counts =
            variable.kind == Variable::Kind::condition ||
            (only_safe ? variable.kind == Variable::Kind::safe : variable.is_shared());
        reads = !counts ? 0 : terms_.op(term) == Op::whole ? many : 1;
    }
    const std::span<const Term> parts = terms_.parts(term);
    for (const Term& part : parts) {
        const bool is_repeated = Terms::binds_name(terms_.kind(term)) && &part == &parts.back();
        reads += reads_in(part, only_safe) * (is_repeated ? many : 1);
    }
    return std::min(reads, many);
}

Term Lowering::purely(Term expression) {
    if (terms_.is_value(expression) || terms_.parts(expression).empty()) {
        return expression;
    }
    check_stack();
    const Head head = terms_.head(expression);
    std::vector<Term> parts(terms_.parts(expression).begin(), terms_.parts(expression).end());
    std::ranges::transform(parts, parts.begin(), [&](Term part) { return purely(part); });
    if ((head.op == Op::maximum || head.op == Op::minimum) && parts.size() == 1) {
        return make_.extreme(head.op, parts[0], head.span);
    }
    if (head.kind != Kind::probe) {
        return terms_.make(head, parts);
    }
    Variable& variable = *variables_.find(head.name);
    const Span span = terms_.span(head.span);
    if (variable.kind == Variable::Kind::condition) {
        throw span.error(say(Say::step_in_atomic));
    }
    if (variable.is_shared()) {
        note_access(variable, false, span);
    }
    if (terms_.parts(parts[0]).empty()) {
        return make_.value_of(variable);
    }
    const Term index = make_.checked(terms_.part(parts[0], 0), variable.indices,
                                     Fault::outside_indices, variables_, span);
    return make_.operation(Op::index,
                           {make_.value_of(variable), make_.position(variable.indices, index)});
}

Term Lowering::value(Term expression) {
    if (context_.atomic != nullptr || reads_in(expression) == 0) {
        return purely(expression);
    }
    check_stack();
    const Kind kind = terms_.kind(expression);
    const Op op = terms_.op(expression);
    const std::span<const Term> parts = terms_.parts(expression);
    if (op == Op::at) {
        return is_empty(expression);
    }
    if (kind == Kind::probe && variables_.find(terms_.name(expression))->is_shared()) {
        return op == Op::whole ? collected(expression, Op::none) : read_cell(expression);
    }
    if (kind == Kind::comprehension) {
        return collected(expression, Op::none);
    }
    if ((op == Op::maximum || op == Op::minimum) && parts.size() == 1) {
        const bool runs_through =
            terms_.kind(parts[0]) == Kind::comprehension || terms_.op(parts[0]) == Op::whole;
        const SpanId span = terms_.head(expression).span;
        return runs_through ? make_.operation(Op::head, {collected(parts[0], op)}, span)
                            : make_.extreme(op, value(parts[0]), span);
    }
    const bool is_test = kind == Kind::quantified || op == Op::logical_and || op == Op::logical_or;
    if (!is_test && kind != Kind::conditional) {
        return purely(operands(expression));
    }
    const Variable& result = variables_.temporary("v");
    const std::array ways = {open(), open()};
    const Point done = open();
    branch(is_test ? expression : parts[0], ways[0], ways[1]);
    for (std::size_t way = 0; way < ways.size(); ++way) {
        at_ = ways.at(way);
        const Term given = is_test ? Term(Terms::boolean(way == 0)) : value(parts[way + 1]);
        require_defined(given);
        assign(result, given);
        jump(done);
    }
    at_ = done;
    return make_.value_of(result);
}

// What has been read is worked out before the next read, so that no more is remembered than
// matters.
Term Lowering::operands(Term term) {
    std::vector<Term> parts(terms_.parts(term).begin(), terms_.parts(term).end());
    for (auto part = parts.begin(); part != parts.end(); ++part) {
        const bool must_wait =
            reads_in(*part) > 0 && terms_.kind(*part) != Kind::channel &&
            terms_.kind(*part) != Kind::member &&
            std::any_of(part + 1, parts.end(), [&](Term later) { return reads_in(later) > 0; });
        *part = must_wait ? held(value(*part)) : value(*part);
    }
    return terms_.make(terms_.head(term), parts);
}

Term Lowering::read_cell(Term probe) {
    Variable& variable = *variables_.find(terms_.name(probe));
    const std::span<const Term> key = terms_.parts(terms_.part(probe, 0));
    const Place cell = located({&variable, key.empty() ? no_term : key[0]}, terms_.span(probe));
    const Variable& copy = variables_.add_register(terms_.stem(variable.id), variable.domain);
    go({.action = make_.action(Kind::input, out_.definer.channel("read", variable.tag), cell.index,
                               make_.binder(copy.id)),
        .deed = {Say::deed_reads, variable.shown}});
    return make_.value_of(copy);
}

// With `extreme`, the list has only the greatest or the least so far.
Term Lowering::collected(Term comprehension, Op extreme) {
    const SpanId span = terms_.head(comprehension).span;
    if (terms_.kind(comprehension) == Kind::probe) {
        const Variable& array = *variables_.find(terms_.name(comprehension));
        const Term cell = terms_.make({Kind::probe, array.id, span},
                                      {make_.list({terms_.variable(variables_.index())})});
        comprehension =
            terms_.make({Kind::comprehension, variables_.index(), span},
                        {array.indices, terms_.make({Kind::guarded}, {Terms::true_value, cell})});
    }
    const Variable& list = variables_.temporary(extreme == Op::none ? "list" : "best");
    assign(list, make_.list());
    for_each_member(comprehension, [&](Term guarded) {
        const Point taken = open();
        const Point done = open();
        branch(terms_.part(guarded, 0), taken, done);
        at_ = taken;
        const Term longer = make_.operation(
            Op::concatenate, {make_.value_of(list), make_.list({value(terms_.part(guarded, 1))})});
        assign(list,
               extreme == Op::none ? longer : make_.list({make_.extreme(extreme, longer, span)}));
        jump(done);
        at_ = done;
    });
    return make_.value_of(list);
}

void Lowering::for_each_member(Term ranging, const std::function<void(Term)>& work) {
    const Head head = terms_.head(ranging);
    const std::span<const Term> parts = terms_.parts(ranging);
    Term domain = value(parts[0]);
    std::vector<Name> names;
    terms_.bound_by(head, parts, names);
    std::erase(names, terms_.intern("_"));
    if (head.name == no_name) {
        if (reads_in(parts[1]) > 0) {
            throw context_.statement.error(say(Say::shared_in_pattern));
        }
        std::vector<Term> variables;
        std::ranges::transform(names, std::back_inserter(variables),
                               [&](Name name) { return terms_.variable(name); });
        domain = terms_.make(
            {Kind::comprehension, no_name, head.span, head.op == Op::matching ? head.op : Op::none},
            {domain, purely(parts[1]),
             terms_.make({Kind::guarded}, {Terms::true_value, make_.list(variables)})});
    }
    Variable& member =
        variables_.temporary(head.name == no_name ? "member" : terms_.stem(head.name));
    Bindings bindings;
    for (const Name name : names) {
        bindings.push_back(
            {name, head.name != no_name
                       ? make_.value_of(member)
                       : make_.operation(Op::index, {make_.value_of(member),
                                                     terms_.integer(std::ssize(bindings))})});
    }
    loop_over(domain, member, [&] { work(program_.evaluator.substitute(parts.back(), bindings)); });
}

void Lowering::loop_over(Term domain, Variable& counter, const std::function<void()>& work) {
    const SpanId span = terms_.remember(context_.statement);
    const Term current = make_.value_of(counter);
    const Point body = open();
    const Point done = open();
    const bool is_fixed = is_constant(domain);
    counter.domain = is_fixed ? domain : no_term;
    if (const Term range = make_.range_of(domain); range != no_term) {
        Term last = terms_.part(range, 1);
        if (!is_constant(last)) {
            const Variable& bound = variables_.temporary("last");
            assign(bound, last);
            last = make_.value_of(bound);
        }
        const Point first = open();
        test(make_.operation(Op::at_most, {terms_.part(range, 0), last}, span), first, done);
        at_ = first;
        assign(counter, terms_.part(range, 0));
        jump(body);
        at_ = body;
        work();
        const Point next = open();
        test(make_.operation(Op::less, {current, last}, span), next, done);
        at_ = next;
        assign(counter, make_.plus(current, 1));
        jump(body);
    } else {
        const Variable& rest = variables_.temporary("rest");
        const Term left = make_.value_of(rest);
        assign(rest, make_.listed(domain, span));
        const Point head = at_;
        test(make_.operation(Op::unequal, {left, make_.list()}), body, done);
        at_ = body;
        go({.assigns = {{counter.id, make_.operation(Op::head, {left})},
                        {rest.id, make_.operation(Op::tail, {left})}}});
        work();
        jump(head);
    }
    at_ = done;
}

void Lowering::branch(Term condition, Point yes, Point no) {
    check_stack();
    const Op op =
        context_.atomic != nullptr || reads_in(condition) == 0 ? Op::none : terms_.op(condition);
    const std::span<const Term> parts = terms_.parts(condition);
    if (op == Op::logical_not) {
        branch(parts[0], no, yes);
    } else if (op == Op::logical_and || op == Op::logical_or) {
        const Point undecided = open();
        branch(parts[0], op == Op::logical_or ? yes : undecided,
               op == Op::logical_or ? undecided : no);
        at_ = undecided;
        branch(parts[1], yes, no);
    } else if (op == Op::for_all || op == Op::for_some) {
        for_each_member(condition, [&](Term body) {
            const Point undecided = open();
            branch(body, op == Op::for_some ? yes : undecided, op == Op::for_some ? undecided : no);
            at_ = undecided;
        });
        jump(op == Op::for_all ? yes : no);
    } else {
        test(value(condition), yes, no);
    }
}

bool Lowering::is_constant(Term term) const {
    return std::ranges::all_of(terms_.free_variables(term), [&](Name name) {
        return variables_.find(name) != nullptr &&
               variables_.find(name)->kind == Variable::Kind::constant;
    });
}

Term Lowering::held(Term value, bool may_change) {
    if (is_constant(value) || (!may_change && terms_.kind(value) == Kind::variable)) {
        return value;
    }
    require_defined(value);
    const Variable& holder = variables_.add_register("v");
    assign(holder, value);
    return make_.value_of(holder);
}

// Nothing may ever read the value, and a fault in it would then go unnoticed.
void Lowering::require_defined(Term value) {
    if (!terms_.is_value(value) && terms_.kind(value) != Kind::variable && may_fail(value)) {
        const Term is_itself = make_.simplified(
            make_.operation(Op::at_least, {make_.operation(Op::length, {make_.list({value})}),
                                           terms_.integer(0)}),
            variables_);
        require(is_itself, failing(terms_, Fault::aborted, context_.statement));
    }
}

// Sums, products and comparisons of what is declared fail only past 64 bits.
bool Lowering::may_fail(Term value) const {
    constexpr std::array safe = {Op::logical_or, Op::logical_and, Op::logical_not, Op::equal,
                                 Op::unequal,    Op::less,        Op::at_most,     Op::greater,
                                 Op::at_least,   Op::add,         Op::subtract,    Op::negate};
    check_stack();
    const Kind kind = terms_.kind(value);
    if (terms_.is_value(value) || kind == Kind::variable) {
        return false;
    }
    const bool divides = terms_.op(value) == Op::divide || terms_.op(value) == Op::remainder;
    const bool is_safe = is_compound(kind) || std::ranges::count(safe, terms_.op(value)) != 0 ||
                         (divides && terms_.kind(terms_.part(value, 1)) == Kind::integer &&
                          terms_.number(terms_.part(value, 1)) > 0);
    return !is_safe ||
           std::ranges::any_of(terms_.parts(value), [&](Term part) { return may_fail(part); });
}

Place Lowering::located(Place place, const Span& span, bool may_change) {
    if (place.index == no_term) {
        return place;
    }
    const Term indices = place.variable->indices;
    const Term index = value(place.index);
    require(make_.is_within(index, indices, variables_, span),
            failing(terms_, Fault::outside_indices, span, {index, indices}));
    place.index = index;
    if (!is_constant(index) && (may_change || terms_.kind(index) != Kind::variable)) {
        const Variable& holder = variables_.temporary("k", indices);
        assign(holder, index);
        place.index = make_.value_of(holder);
    }
    return place;
}

void Lowering::store(const Place& place, Term value, const Span& span) {
    Variable& variable = *place.variable;
    if (variable.domain != no_term) {
        require(make_.is_within(value, variable.domain, variables_, span),
                failing(terms_, Fault::outside_domain, span, {value, variable.domain}));
    } else {
        require_defined(value);
    }
    note_access(variable, true, span);
    if (!variable.is_shared() || context_.atomic != nullptr) {
        assign(variable,
               place.index == no_term
                   ? value
                   : make_.operation(Op::update,
                                     {make_.value_of(variable),
                                      make_.position(variable.indices, place.index), value}));
        return;
    }
    if (!is_constant(value) && terms_.kind(value) != Kind::variable) {
        const Variable& holder = variables_.add_register("v");
        assign(holder, value);
        value = make_.value_of(holder);
    }
    if (variable.kind == Variable::Kind::safe) {
        go(sending("begin", variable.tag, place.index, no_term,
                   {Say::deed_begins_write, variable.shown}));
    }
    go(sending("write", variable.tag, place.index, value, {Say::deed_writes_same, variable.shown}));
}

void Lowering::choose(const Place& place, Term domain, const Span& span) {
    Variable& variable = *place.variable;
    const SpanId here = terms_.remember(context_.statement);
    require(
        make_.simplified(make_.operation(Op::unequal, {make_.listed(domain, here), make_.list()}),
                         variables_),
        failing(terms_, Fault::nothing_to_choose, context_.statement));
    const Variable& chosen = variables_.temporary("v", variable.domain);
    const Term value = make_.value_of(chosen);
    if (variable.domain != no_term && variable.domain != domain) {
        const Term is_outside = make_.operation(
            Op::logical_not, {make_.operation(Op::member_of, {value, variable.domain}, here)});
        const Term outside = make_.comprehension(chosen.id, domain, value, is_outside, here);
        require(make_.simplified(make_.operation(Op::equal, {outside, make_.list()}), variables_),
                failing(terms_, Fault::outside_domain, span,
                        {make_.operation(Op::head, {outside}), variable.domain}));
    }
    if (variable.kind == Variable::Kind::shared && context_.atomic == nullptr) {
        note_access(variable, true, span);
        Way write = sending("write", variable.tag, place.index, value,
                            {Say::deed_writes_same, variable.shown});
        write.sums = {{chosen.id, domain}};
        go(std::move(write));
        return;
    }
    go({.action = Terms::silent, .sums = {{chosen.id, domain}}});
    store(place, value, span);
}

void Lowering::note_access(Variable& variable, bool writes, const Span& span) {
    if (writes && context_.usage != nullptr) {
        context_.usage->writes.insert(&variable);
    }
    if (writes && variable.is_shared()) {
        writes_.emplace_back(&variable, context_.regions);
    }
    if (context_.atomic != nullptr && variable.is_shared()) {
        if (variable.kind == Variable::Kind::safe) {
            throw span.error(say(Say::safe_in_atomic, variable.name));
        }
        (writes ? context_.atomic->writes : context_.atomic->reads).insert(&variable);
    }
}

}  // namespace ccs::programs
