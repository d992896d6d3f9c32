// The statements by which processes meet: semaphores, conditions, regions, branches and actions.

#include <algorithm>

#include "analysis/programs/lowering.hpp"

namespace ccs::programs {

Way Lowering::sending(std::string_view verb, const std::string& tag, Term index, Term payload,
                      Deed deed) {
    return {.action = make_.action(Kind::output, out_.definer.channel(verb, tag), index, payload),
            .deed = std::move(deed)};
}

// The other side takes just one of the first two, so that there is no step for a queue that is
// empty.
void Lowering::offer(Way at_once, Way queueing, Way resuming) {
    const Point done = at_once.next = resuming.next = open();
    const Point queued = queueing.next = open();
    put(Node::Kind::step, {std::move(at_once), std::move(queueing)});
    at_ = queued;
    put(Node::Kind::step, {std::move(resuming)});
    at_ = done;
}

void Lowering::synchronise(const Syntax& call) {
    not_in_atomic(call);
    Place object = place(call[1]);
    const Variable::Kind kind = object.variable->kind;
    if (kind != Variable::Kind::condition &&
        (kind != Variable::Kind::semaphore || call[0].text() == "broadcast")) {
        throw call[1].span.error(
            say(Say::not_waitable, call[0].text(), call[0].text() == "broadcast", call[1].text()));
    }
    if (object.is_whole_array()) {
        throw call[1].span.error(say(Say::needs_subscript, call[1].text()));
    }
    if (kind == Variable::Kind::condition &&
        std::ranges::count(context_.held, object.variable->monitor) == 0) {
        throw call[1].span.error(
            say(Say::outside_its_monitor, call[1].text(), true, object.variable->monitor->name()));
    }
    indivisibly({&object.index, 1}, nullptr, [&] { object = located(object, call[1].span, true); });
    kind == Variable::Kind::semaphore ? use_semaphore(call, object) : use_condition(call, object);
}

void Lowering::use_semaphore(const Syntax& call, const Place& semaphore) {
    const Variable& its = *semaphore.variable;
    Way at_once = sending(call[0].text(), its.tag, semaphore.index, no_term, {});
    if (call[0].text() == "signal" || !its.is_fifo) {
        go(std::move(at_once));
        return;
    }
    offer(std::move(at_once),
          sending("join", its.tag, semaphore.index, identity(), {Say::deed_queues, its.shown}),
          sending("resume", its.tag, semaphore.index, identity(), {Say::deed_resumes}));
}

Term Lowering::queue_of(const Place& condition) {
    const Variable& its = *condition.variable;
    return its.is_array()
               ? make_.plus(make_.position(its.indices, condition.index), its.first_queue)
               : its.first_queue;
}

// A signal that nobody hears changes nothing, and so serves as the one answer.
Term Lowering::is_empty(Term probe) {
    const std::span<const Term> key = terms_.parts(terms_.part(probe, 0));
    const Place condition = located(
        {variables_.find(terms_.name(probe)), key.empty() ? no_term : key[0]}, terms_.span(probe));
    const std::string& tag = condition.variable->monitor->tag;
    const Variable& answer = variables_.temporary("empty");
    std::vector<Way> ways = {
        sending("signal", tag, no_term, queue_of(condition), {Say::deed_unheard}),
        sending("look", tag, no_term, queue_of(condition), {Say::deed_somebody_waits})};
    const Point done = ways[0].next = ways[1].next = open();
    ways[0].assigns = {{answer.id, Terms::true_value}};
    ways[1].assigns = {{answer.id, Terms::false_value}};
    put(Node::Kind::step, std::move(ways));
    at_ = done;
    return make_.value_of(answer);
}

void Lowering::use_condition(const Syntax& call, const Place& condition) {
    const Monitor& monitor = *condition.variable->monitor;
    const Term queue = queue_of(condition);
    const Term both = make_.packed(std::array{queue, identity()});
    const Way resuming = sending("resume", monitor.tag, no_term, identity(), {Say::deed_resumes});
    const Way unheard = sending("signal", monitor.tag, no_term, queue, {Say::deed_unheard});
    if (call[0].text() == "wait") {
        go(sending("wait", monitor.tag, no_term, both, {Say::deed_waits, monitor.name()}));
        go(resuming);
        return;
    }
    const std::string_view verb = call[0].text() == "signal" ? "yield" : "broadcast";
    if (!monitor.is_mesa) {
        offer(unheard,
              sending(verb, monitor.tag, no_term, both, {Say::deed_hands_over, monitor.name()}),
              resuming);
        return;
    }
    std::vector<Way> ways = {unheard, sending(verb, monitor.tag, no_term, queue, {})};
    const Point done = ways[0].next = ways[1].next = open();
    put(Node::Kind::step, std::move(ways));
    at_ = done;
}

void Lowering::region(const Syntax& syntax) {
    not_in_atomic(syntax);
    Place object = place(syntax[0]);
    Variable& its = *object.variable;
    if (!its.is_shared()) {
        throw syntax[0].span.error(say(Say::region_needs_shared, syntax[0].text()));
    }
    const bool is_on_cell = object.index != no_term;
    if ((is_on_cell ? out_.regions : out_.cell_regions).contains(&its)) {
        throw syntax[0].span.error(say(Say::mixed_regions, its.name));
    }
    (is_on_cell ? out_.cell_regions : out_.regions).insert(&its);
    indivisibly({&object.index, 1}, nullptr,
                [&] { object = located(object, syntax[0].span, true); });
    const auto way = [&](std::string_view verb, bool is_named, Say deed) {
        return sending(verb, its.tag, object.index, is_named ? identity() : no_term,
                       {deed, its.shown});
    };
    const Point asking = at_;
    offer(way("lock", false, Say::deed_enters_region), way("join", true, Say::deed_queues),
          way("resume", true, Say::deed_enters_region));
    context_.regions.push_back(&its);
    if (syntax.size() > 2) {
        const Term wanted = condition(syntax[1]);
        region_conditions_.emplace_back(&its, wanted, syntax[1].span);
        const Point body = open();
        const Point unmet = open();
        decide(wanted, body, unmet);
        at_ = unmet;
        go(way("unmet", true, Say::deed_gives_way));
        jump(thread_->flow[asking].ways[1].next);
        at_ = body;
    }
    statements(syntax.last().children);
    context_.statement = closing_word(syntax);
    go(way("leave", false, Say::deed_leaves_region));
}

/// The locals from outside that a branch writes, and hands back when it is done.
std::vector<Term> Lowering::results_of(std::span<const Usage> usages, std::size_t branch,
                                       std::size_t outer) {
    std::vector<Term> results;
    for (Variable* const written : usages[branch].writes) {
        if (written->kind != Variable::Kind::local || written->number >= outer) {
            continue;
        }
        for (const Usage& other : usages) {
            if (&other != &usages[branch] &&
                (other.reads.contains(written) || other.writes.contains(written))) {
                throw context_.statement.error(say(Say::branches_share_local, written->span.text()),
                                               say(Say::hint_share_it));
            }
        }
        if (program_.observed.names.contains(written->name)) {
            throw context_.statement.error(say(Say::branch_hides_local, written->name),
                                           say(Say::hint_share_it));
        }
        results.push_back(make_.value_of(*written));
    }
    return results;
}

// Branches are numbered like the nodes of a heap, so that those of nested ones differ too.
void Lowering::cobegin(const Syntax& syntax) {
    not_in_atomic(syntax);
    if (!context_.held.empty()) {
        throw context_.statement.error(say(Say::cobegin_in_monitor));
    }
    const Context outer = context_;
    const std::size_t first_variable = variables_.all().size();
    const Point fork = at_;
    const Point joining = open();
    std::vector<Way> ways = {{joining}};
    std::vector<Usage> usages(syntax.size());
    std::vector<Point> ends;
    for (std::size_t at = 0; at < syntax.size(); ++at) {
        const Term number = make_.plus(
            make_.operation(Op::multiply,
                            {make_.value_of(*thread_->branch), terms_.integer(fan_out_)}),
            std::ssize(ways));
        ways.push_back({.next = at_ = open(), .assigns = {{thread_->branch->id, number}}});
        context_.usage = &usages[at];
        context_.enclosures.push_back(&syntax[at]);
        statements(syntax[at].children);
        context_ = outer;
        ends.push_back(at_);
    }
    const Name done = out_.definer.channel("done", out_.tag);
    Point next = joining;
    for (std::size_t at = 0; at < syntax.size(); ++at) {
        context_.statement = outer.statement;
        std::vector<Term> results = results_of(usages, at, first_variable);
        context_.statement = closing_word(syntax);
        at_ = ends[at];
        go({.action = make_.action(Kind::output, done, identity(), make_.packed(results)),
            .deed = {Say::deed_ends}});
        put(Node::Kind::vanish, {});
        std::ranges::transform(results, results.begin(),
                               [&](Term result) { return make_.binder(terms_.name(result)); });
        at_ = next;
        go({.action = make_.action(Kind::input, done, identity(ways[at + 1].assigns[0].value),
                                   make_.packed(results))});
        next = at_;
        if (outer.usage != nullptr) {
            outer.usage->reads.merge(VariableSet(usages[at].reads));
            outer.usage->writes.merge(VariableSet(usages[at].writes));
        }
    }
    at_ = fork;
    put(Node::Kind::fork, std::move(ways));
    at_ = next;
}

Term Lowering::own_action(std::string_view channel) {
    std::vector<Term> indices(thread_->parameters.empty() ? 1 : 0, thread_->place);
    std::ranges::transform(thread_->parameters, std::back_inserter(indices),
                           [&](const Variable* each) { return make_.value_of(*each); });
    program_.note_channel(terms_.intern(channel));
    return terms_.make({Kind::input},
                       {terms_.make({Kind::channel, terms_.intern(channel)}, indices)});
}

/// The pattern with a new variable for each of its own. `received` gets each with where it goes.
Term Lowering::receiving(Term pattern, const Syntax& written, std::vector<Receipt>& received) {
    const Kind kind = terms_.kind(pattern);
    std::vector<Term> parts(terms_.parts(pattern).begin(), terms_.parts(pattern).end());
    if (is_compound(kind) && !terms_.is_value(pattern)) {
        std::ranges::transform(parts, parts.begin(),
                               [&](Term part) { return receiving(part, written, received); });
        return terms_.make(terms_.head(pattern), parts);
    }
    if (kind != Kind::binder || terms_.text(pattern) == "_") {
        return pattern;
    }
    const Syntax* name = nullptr;
    for_each_node(written, [&](const Syntax& node) {
        name =
            name == nullptr && node.form == Form::lower_name && node.text() == terms_.text(pattern)
                ? &node
                : name;
    });
    if (!parts.empty() && !find(name->text())) {
        Variable& declared =
            variables_.add(Variable::Kind::local, name->text(), std::string(name->text()));
        declared.span = name->span;
        declared.domain = is_constant(parts[0]) ? parts[0] : no_term;
        context_.body->names.emplace_back(name->text(), Place{&declared});
    }
    const Place target = assignable(*name);
    if (!parts.empty()) {
        types(name->span).subdomain(parts[0], target.variable->domain);
    } else if (target.variable->domain != no_term) {
        parts = {target.variable->domain};
    }
    const Variable& copy = variables_.temporary(
        name->text(), !parts.empty() && is_constant(parts[0]) ? parts[0] : no_term);
    received.push_back({terms_.name(pattern), make_.value_of(copy), target, name->span});
    return terms_.make({Kind::binder, copy.id, terms_.remember(name->span)}, parts);
}

void Lowering::acting(const Syntax& syntax) {
    not_in_atomic(syntax);
    const Term action = resolved(&Resolver::lone_action, syntax[0]);
    if (terms_.kind(action) != Kind::input || terms_.payload(action) == no_term) {
        go({.action = read(action)});
        return;
    }
    if (reads_in(terms_.payload(action)) > 0) {
        throw syntax[0].last().span.error(say(Say::shared_in_pattern));
    }
    const Term channel = read(terms_.part(action, 0));
    std::vector<Receipt> received;
    Term pattern = receiving(purely(terms_.pattern(action)), syntax[0].last()[0], received);
    if (const Term guard = terms_.guard(action); guard != no_term) {
        Bindings renamed;
        std::ranges::transform(received, std::back_inserter(renamed),
                               [](const Receipt& each) { return Binding{each.name, each.value}; });
        pattern = make_.filtered(pattern, program_.evaluator.substitute(purely(guard), renamed),
                                 terms_.head(terms_.payload(action)).span);
    }
    go({.action = terms_.make({Kind::input}, {channel, pattern})});
    for (const Receipt& each : received) {
        store(each.target, each.value, each.span);
    }
}

}  // namespace ccs::programs
