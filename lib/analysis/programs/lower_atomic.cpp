// Steps that have more than one read or write.

#include <algorithm>

#include "analysis/programs/lowering.hpp"

namespace ccs::programs {

bool Lowering::is_one_step(std::span<const Term> expressions, const Variable* written,
                           int least) const {
    int accesses = written != nullptr && written->is_shared() ? 1 : 0;
    // A safe variable is there to be read while it is written.
    bool has_safe = written != nullptr && written->kind == Variable::Kind::safe;
    for (const Term expression : expressions) {
        accesses += reads_in(expression);
        has_safe = has_safe || reads_in(expression, true) > 0;
    }
    return is_atomic_program_ && context_.atomic == nullptr && accesses >= least && !has_safe;
}

void Lowering::indivisibly(std::span<const Term> expressions, const Variable* written,
                           const std::function<void()>& work) {
    is_one_step(expressions, written) ? atomically(Terms::true_value, work) : work();
}

Term Lowering::read(Term expression) {
    Term result = no_term;
    indivisibly({&expression, 1}, nullptr, [&] { result = value(expression); });
    return result;
}

void Lowering::decide(Term condition, Point yes, Point no) {
    is_one_step({&condition, 1}) ? test(read(condition), yes, no) : branch(condition, yes, no);
}

void Lowering::leave_atomic(Point to) {
    const Point exit = open();
    jump(exit);
    context_.atomic->exits.push_back(at_ = exit);
    jump(to);
}

void Lowering::atomically(Term guard, const std::function<void()>& work) {
    Flow& flow = thread_->flow;
    AtomicStep& step = thread_->atomic_steps.emplace_back(AtomicStep{at_});
    context_.atomic = &step;
    guard = purely(guard);
    const Point first = at_ = open();
    context_.rounds = &variables_.temporary("rounds");
    assign(*context_.rounds, terms_.integer(0));
    work();
    const Point done = open();
    leave_atomic(done);
    context_.atomic = nullptr;

    at_ = step.point;
    if (step.reads.empty() && step.writes.empty()) {
        thread_->atomic_steps.pop_back();
        const Point stuck = open();
        test(guard, first, stuck);
        at_ = stuck;
        if (guard != Terms::true_value) {
            put(Node::Kind::step,
                {{.next = stuck,
                  .action = make_.action(Kind::input, out_.definer.channel("never", out_.tag))}});
        }
        at_ = done;
        return;
    }
    put(Node::Kind::step, {{first, guard, Terms::silent}});
    flow[at_].is_atomic = true;
    const std::vector<Point> inside = flow.reached_from(
        first, [&](Point point) { return std::ranges::count(step.exits, point) == 0; });
    step.is_snapshot = step.writes.empty() && std::ranges::none_of(inside, [&](Point point) {
                           return flow[point].kind == Node::Kind::step;
                       });
    std::erase_if(step.exits, [&](Point exit) {
        return step.is_snapshot || std::ranges::count(inside, exit) == 0;
    });
    for (const Point point : inside) {
        flow[point].is_inner = !step.is_snapshot;
    }
    for (const Point exit : step.exits) {
        std::ranges::transform(step.writes.empty() ? step.reads : step.writes,
                               std::back_inserter(flow[exit].uses), &Variable::id);
    }
    at_ = done;
}

void Lowering::atomic_block(const Syntax& syntax) {
    std::span<const Syntax> rest = syntax[0].children;
    if (context_.atomic != nullptr) {
        statements(rest);
        return;
    }
    Term guard = Terms::true_value;
    for (; !rest.empty() && rest[0].form == Form::awaiting; rest = rest.subspan(1)) {
        guard = make_.both(guard, condition(rest[0][0]));
    }
    context_.atomic_block = &syntax;
    atomically(guard, [&] { statements(rest); });
}

void Lowering::snapshot_choice(std::vector<Way> arms, Point otherwise) {
    context_.atomic = &thread_->atomic_steps.emplace_back(AtomicStep{at_});
    Term none_holds = Terms::true_value;
    for (Way& arm : arms) {
        arm.guard = purely(arm.guard);
        arm.action = Terms::silent;
        none_holds = make_.both(none_holds, make_.operation(Op::logical_not, {arm.guard},
                                                            terms_.remember(context_.statement)));
    }
    context_.atomic = nullptr;
    arms.push_back({otherwise, none_holds, Terms::silent});
    put(Node::Kind::step, std::move(arms));
    thread_->flow[at_].is_atomic = true;
}

void Lowering::not_in_atomic(const Syntax& syntax) const {
    if (context_.atomic != nullptr) {
        throw heading_of(syntax).error(say(Say::step_in_atomic));
    }
}

}  // namespace ccs::programs
