// The statements that steer one process.

#include <algorithm>

#include "analysis/programs/lowering.hpp"
#include "base/stack.hpp"
#include "base/text.hpp"
#include "syntax/recovery.hpp"

namespace ccs::programs {

namespace {

bool encloses(const Syntax& statement) {
    return statement.form == Form::for_loop || statement.form == Form::atomic_block ||
           statement.form == Form::region;
}

}  // namespace

// Beside the number of its line, a label that is a number would only confuse.
Span heading_of(const Syntax& statement, const Syntax* label) {
    if (label != nullptr && label->form != Form::number) {
        return label->span.through(heading_of(statement));
    }
    switch (statement.form) {
        case Form::branching:
        case Form::while_loop: return statement.span.through(statement[0].span);
        case Form::for_loop:
        case Form::region: return statement.span.through(statement[statement.size() - 2].span);
        case Form::guarded_if:
        case Form::guarded_do:
            return statement.size() == 2 ? statement.span.through(statement[0].span)
                                         : statement.span;
        case Form::endless_loop:
        case Form::cobegin:
            return {statement.span.source, statement.span.offset,
                    static_cast<std::uint32_t>(first_token(statement.text()).size())};
        default: return statement.span;
    }
}

Span closing_word(const Syntax& block) {
    const auto length = static_cast<std::uint32_t>(last_name(block.text()).size());
    return {block.span.source, block.span.offset + block.span.length - length, length};
}

Point Lowering::open() {
    return thread_->flow.add({.statement = context_.statement, .labels = context_.labels});
}

void Lowering::put(Node::Kind kind, std::vector<Way> ways) {
    thread_->flow[at_] = {.kind = kind,
                          .ways = std::move(ways),
                          .statement = context_.statement,
                          .labels = context_.labels};
}

void Lowering::go(Way way) {
    const Point next = way.next = open();
    const Node::Kind kind = way.action == no_term ? Node::Kind::local : Node::Kind::step;
    put(kind, {std::move(way)});
    at_ = next;
}

void Lowering::test(Term condition, Point yes, Point no) {
    if (terms_.kind(condition) == Kind::boolean) {
        jump(condition == Terms::true_value ? yes : no);
    } else {
        put(Node::Kind::local, {{yes, condition}, {no}});
    }
}

void Lowering::require(Term condition, Term fault) {
    if (condition != Terms::true_value) {
        const Point next = open();
        test(condition, next, stop(fault));
        at_ = next;
    }
}

Point Lowering::stop(Term fault) {
    return thread_->flow.add({.kind = Node::Kind::fault,
                              .fault = fault,
                              .statement = context_.statement,
                              .labels = context_.labels});
}

Point Lowering::loop_head() {
    const Point head = at_;
    go({});
    if (context_.atomic == nullptr) {
        thread_->flow[head].is_loop = true;
        return head;
    }
    const Term rounds = make_.value_of(*context_.rounds);
    const Term most = terms_.integer(most_rounds);
    require(make_.operation(Op::less, {rounds, most}),
            failing(terms_, Fault::endless_atomic, context_.statement, {most}));
    assign(*context_.rounds, make_.plus(rounds, 1));
    return head;
}

void Lowering::find_targets(const Syntax& syntax, std::vector<const Syntax*>& enclosures) {
    check_stack();
    if (syntax.form == Form::labelled) {
        const auto [entry, is_new] = context_.body->targets.emplace(
            syntax[0].text(), Body::Target{open(), enclosures, &syntax[0]});
        program_.attempt([&, &first = entry->second.label->span,
                          is_new = is_new] { check_new(syntax[0], is_new ? nullptr : &first); },
                         &definition_);
    }
    for (const Syntax& part : syntax.children) {
        const bool is_enclosed = encloses(syntax) || syntax.form == Form::cobegin;
        enclosures.resize(enclosures.size() + (is_enclosed ? 1 : 0),
                          syntax.form == Form::cobegin ? &part : &syntax);
        find_targets(part, enclosures);
        enclosures.resize(enclosures.size() - (is_enclosed ? 1 : 0));
    }
}

void Lowering::lower_body(const Syntax& block) {
    std::vector<const Syntax*> enclosures;
    find_targets(block, enclosures);
    const std::span<const Syntax> leading = leading_declarations(block);
    for (const Syntax& declaration : leading) {
        context_.statement = declaration.span;
        program_.attempt([&] { declare_locals(declaration, true); }, &definition_);
    }
    statements(block.children.subspan(leading.size()));
}

void Lowering::statements(std::span<const Syntax> all) {
    const std::size_t outer = context_.body->names.size();
    std::ranges::for_each(all, [&](const Syntax& each) { statement(each); });
    context_.body->names.resize(outer);
}

void Lowering::statement(const Syntax& syntax, const Syntax* label) {
    check_stack();
    const Context outer = context_;
    context_.statement = heading_of(syntax, label);
    if (encloses(syntax)) {
        context_.enclosures.push_back(&syntax);
    }
    program_.attempt([&] { dispatch(syntax); }, &definition_);
    context_ = outer;
}

void Lowering::dispatch(const Syntax& syntax) {
    switch (syntax.form) {
        case Form::declaration: declare_locals(syntax, false); break;
        case Form::labelled: labelled(syntax); break;
        case Form::assignment: assignment(syntax); break;
        case Form::jump: go_to(syntax[0]); break;
        case Form::keyword: keyword(syntax); break;
        case Form::acting: acting(syntax); break;
        case Form::invocation: invocation(syntax); break;
        case Form::branching: branching(syntax); break;
        case Form::guarded_if:
        case Form::guarded_do: guarded(syntax); break;
        case Form::awaiting:
        case Form::while_loop:
        case Form::endless_loop: repetition(syntax); break;
        case Form::for_loop: for_loop(syntax); break;
        case Form::atomic_block: atomic_block(syntax); break;
        case Form::region: region(syntax); break;
        case Form::cobegin: cobegin(syntax); break;
        case Form::asserting: {
            const Point next = open();
            decide(condition(syntax[0]), next,
                   stop(failing(terms_, Fault::false_assert, syntax.span)));
            at_ = next;
            break;
        }
        default: throw std::logic_error("a statement has no meaning");
    }
}

std::size_t Lowering::add_label(std::string_view name, Point entry) {
    thread_->labels->emplace(name);
    thread_->flow.labels.push_back({std::string(name), entry});
    return thread_->flow.labels.size() - 1;
}

void Lowering::labelled(const Syntax& syntax) {
    if (const Body::Target& target = context_.body->targets.at(syntax[0].text());
        target.label == &syntax[0]) {
        jump(target.point);
        at_ = target.point;
        loop_head();
    }
    // Nobody is ever seen in the middle of a step.
    if (context_.atomic == nullptr) {
        context_.statement = syntax.size() > 1 ? heading_of(syntax[1], &syntax[0]) : syntax.span;
        context_.labels.push_back(add_label(syntax[0].text(), at_));
        go({});
    }
    if (syntax.size() > 1) {
        statement(syntax[1], &syntax[0]);
    }
}

void Lowering::go_to(const Syntax& label) {
    const auto& targets = context_.body->targets;
    const auto found = targets.find(label.text());
    if (found == targets.end()) {
        std::vector<std::string> known;
        std::ranges::transform(targets, std::back_inserter(known),
                               [](const auto& each) { return std::string(each.first); });
        throw label.span.error(say(Say::unknown_label, label.text(), context_.body->is_process),
                               suggestion(label.text(), known));
    }
    program_.note_use(label.text(), found->first);
    const auto [entered, left] =
        std::ranges::mismatch(found->second.enclosures, context_.enclosures);
    if (entered != found->second.enclosures.end()) {
        throw label.span.error(say(Say::jump_into, label.text()));
    }
    const std::span<const Syntax* const> exited(left, context_.enclosures.end());
    if (std::ranges::any_of(exited, [](const Syntax* each) {
            return each->form == Form::region || each->form == Form::block;
        })) {
        throw label.span.error(say(Say::jump_out_of, label.text()));
    }
    std::ranges::count(exited, context_.atomic_block) != 0 ? leave_atomic(found->second.point)
                                                           : jump(found->second.point);
    at_ = open();
}

void Lowering::assignment(const Syntax& syntax) {
    const Place target = assignable(syntax[0]);
    const bool is_choice = syntax[1].form == Form::any_value;
    const Term given = expression(is_choice ? syntax[1][0] : syntax[1]);
    TypeCheck check = types(syntax[1].span);
    is_choice ? check.subdomain(given, target.variable->domain)
              : check.member(given, target.variable->domain);
    indivisibly(std::array{target.index, given}, target.variable, [&] {
        const Place cell = located(target, syntax[0].span);
        is_choice ? choose(cell, value(given), syntax[0].span)
                  : store(cell, value(given), syntax[0].span);
    });
}

void Lowering::keyword(const Syntax& syntax) {
    if (syntax.text() == "skip") {
        return;
    }
    if (syntax.text() == "abort") {
        require(Terms::false_value, failing(terms_, Fault::aborted, syntax.span));
        return;
    }
    not_in_atomic(syntax);
    context_.labels.push_back(add_label(keyword_of(syntax)));
    if (syntax.text() == critical_label) {
        go({.action = own_action("enter")});
        const Point inside = at_;
        go({.action = own_action("exit")});
        thread_->flow[inside].is_critical = true;
        return;
    }
    const Point next = open();
    put(Node::Kind::step,
        {{.next = at_, .action = own_action("rest")}, {.next = next, .action = own_action("ask")}});
    at_ = next;
}

void Lowering::branching(const Syntax& syntax) {
    const std::array ways = {open(), open()};
    const Point done = open();
    decide(condition(syntax[0]), ways[0], ways[1]);
    for (std::size_t way = 0; way < ways.size(); ++way) {
        at_ = ways.at(way);
        statements(way + 1 < syntax.size() ? syntax[way + 1].children : std::span<const Syntax>());
        jump(done);
    }
    at_ = done;
}

void Lowering::repetition(const Syntax& syntax) {
    if (syntax.form == Form::awaiting && context_.atomic != nullptr) {
        throw syntax.span.error(say(Say::late_await));
    }
    const Point head = loop_head();
    const Point done = open();
    if (syntax.form == Form::awaiting) {
        decide(condition(syntax[0]), done, head);
    } else {
        const Point body = open();
        decide(syntax.form == Form::while_loop ? condition(syntax[0]) : Term(Terms::true_value),
               body, done);
        at_ = body;
        statements(syntax.last().children);
        jump(head);
    }
    at_ = done;
}

// The loops of a process that have one name share a variable, so that a formula can ask for it.
Variable& Lowering::counter_for(const Syntax& name) {
    const bool is_seen =
        context_.body->is_process && context_.atomic == nullptr && context_.usage == nullptr;
    Variable*& known = counters_[name.text()];
    if (is_seen && known != nullptr) {
        return *known;
    }
    Variable& counter =
        variables_.add(Variable::Kind::local, name.text(),
                       (is_seen ? thread_->name() + "." : "") + std::string(name.text()));
    counter.span = name.span;
    counter.is_counter = true;
    known = is_seen ? &counter : known;
    return counter;
}

void Lowering::for_loop(const Syntax& syntax) {
    auto& names = context_.body->names;
    Term over = expression(syntax[1]);
    const Term skipped = syntax.size() > 3 ? expression(syntax[2]) : no_term;
    if (skipped != no_term) {
        const Term member = terms_.variable(terms_.intern("member#"));
        types(syntax[2].span).member(skipped, over);
        over = make_.let("skipped#", skipped, [&](Term value) {
            return make_.comprehension(terms_.name(member), over, member,
                                       make_.operation(Op::unequal, {member, value}),
                                       terms_.remember(syntax[1].span));
        });
    }
    over = read(over);
    if (terms_.is_value(over)) {
        check_is_domain(terms_, over, terms_.placed_at(syntax[1].span));
    }
    // A variable that this process or procedure has declared is given each value in turn.
    if (std::ranges::count(names, syntax[0].text(), &std::pair<std::string_view, Place>::first) !=
        0) {
        const Place target = assignable(syntax[0]);
        types(syntax[1].span).subdomain(over, target.variable->domain);
        Variable& counter = variables_.temporary(syntax[0].text());
        loop_over(over, counter, [&] {
            store(target, make_.value_of(counter), syntax[0].span);
            statements(syntax.last().children);
        });
        return;
    }
    Variable& counter = counter_for(syntax[0]);
    names.emplace_back(syntax[0].text(), Place{&counter});
    loop_over(over, counter, [&] { statements(syntax.last().children); });
    names.pop_back();
}

void Lowering::guarded(const Syntax& syntax) {
    const bool repeats = syntax.form == Form::guarded_do;
    const Point head = repeats ? loop_head() : at_;
    const Point done = open();
    const Point otherwise =
        repeats ? done : stop(failing(terms_, Fault::no_true_guard, context_.statement));
    std::vector<Way> arms;
    std::vector<Term> guards;
    for (std::size_t at = 0; at < syntax.size(); at += 2) {
        arms.push_back({open(), guards.emplace_back(condition(syntax[at]))});
    }
    const Span heading = context_.statement;
    if (arms.size() == 1) {
        decide(guards[0], arms[0].next, otherwise);
    } else if (is_one_step(guards, nullptr, 1)) {
        snapshot_choice(arms, otherwise);
    } else {
        for (std::size_t at = 0; at < arms.size(); ++at) {
            context_.statement = at == 0 ? heading.through(syntax[0].span) : syntax[2 * at].span;
            arms[at].guard = context_.atomic == nullptr && reads_in(guards[at]) > 0
                                 ? held(value(guards[at]))
                                 : value(guards[at]);
        }
        context_.statement = heading;
        select(arms, otherwise);
    }
    for (std::size_t at = 0; at < arms.size(); ++at) {
        at_ = arms[at].next;
        statements(syntax[2 * at + 1].children);
        jump(repeats ? head : done);
    }
    at_ = done;
}

// Only a choice among several true guards is a step.
void Lowering::select(std::vector<Way> arms, Point otherwise) {
    std::vector<Term> guards;
    std::ranges::transform(arms, std::back_inserter(guards), &Way::guard);
    const Term each = terms_.variable(terms_.intern("guard#"));
    const SpanId span = terms_.remember(context_.statement);
    const Term is_clear =
        guards.size() == 2
            ? make_.operation(Op::logical_not, {make_.both(guards[0], guards[1])}, span)
            : make_.operation(Op::less,
                              {make_.operation(Op::length, {make_.comprehension(terms_.name(each),
                                                                                make_.list(guards),
                                                                                each, each, span)}),
                               terms_.integer(2)});
    const Point clear = open();
    const Point choice = open();
    test(make_.simplified(is_clear, variables_), clear, choice);
    at_ = clear;
    std::vector<Way> ways = arms;
    ways.push_back({otherwise});
    put(Node::Kind::local, std::move(ways));
    at_ = choice;
    std::ranges::for_each(arms, [](Way& arm) { arm.action = Terms::silent; });
    put(Node::Kind::step, std::move(arms));
}

}  // namespace ccs::programs
