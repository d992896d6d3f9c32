#include "engines/symbolic/images.hpp"

#include <algorithm>

#include "base/stack.hpp"

namespace ccs {

Set Images::of(Kind kind, const Filter& filter, Set set, Set constraint, std::uint64_t deadline) {
    const auto known = std::ranges::find_if(
        contexts_, [&](const Context& each) { return each.kind == kind && each.filter == filter; });
    budget_.spend(1 + (known - contexts_.begin()) / 8);
    context_ = known != contexts_.end()
                   ? &*known
                   : &contexts_.emplace_back(Context{kind, filter, next_operation_++});
    const bool is_backward = kind == Kind::predecessors || kind == Kind::ancestors;
    direction_ = is_backward ? Direction::backward : Direction::forward;
    deadline_ = is_closure() ? deadline : UINT64_MAX;
    has_stopped_ = false;
    return whole(0, set, constraint);
}

bool Images::selects(const Filter& filter, Label label) const {
    return std::ranges::any_of(filter.labels, [&](const LabelSet& labels) {
        return labels.has(events_.network().label(label));
    });
}

bool Images::is_selected(Label label) {
    std::vector<std::uint8_t>& selected = context_->selected;
    while (selected.size() <= label) {
        selected.push_back(selects(context_->filter, Label(selected.size())) ? 1 : 0);
    }
    return selected[label] != 0;
}

bool Images::must_stop() {
    return has_stopped_ = has_stopped_ || budget_.work() > deadline_;
}

Set Images::remembered(Forest::Operation operation, Set set, Set constraint, Set result) {
    return has_stopped_ ? result : forest_.remember(operation, set, constraint, result);
}

Local Images::landing(Local source, Local target) const {
    if (context_->kind == Kind::looping) {
        return source == target ? source : none;
    }
    return context_->kind == Kind::enabled ? source : target;
}

/// The ends of some states once their local state at this level has changed, and with it what
/// the constraint asks of them.
Set Images::carried(std::size_t level, Set rest, Set from, Set to) {
    if (!is_closure()) {
        return forest_.meet(rest, to);
    }
    return from == to ? rest : whole(level + 1, forest_.meet(rest, to), to);
}

void Images::add(std::size_t level, Local local, Set rest) {
    if (rest == nothing) {
        return;
    }
    Workbench& bench = workbenches_[level];
    const Set old = bench.rests.grow_to(local, nothing);
    if (old == nothing) {
        events_.confirm(level, local);
        bench.present.push_back(local);
    }
    bench.rests[local] = forest_.unite(old, rest);
    if (bench.rests[local] != old && is_closure() &&
        std::exchange(bench.is_queued.grow_to(local, 0), 1) == 0) {
        if (local <= bench.current) {
            bench.next_round.push_back(local);
        } else {
            bench.queue.push_back(local);
            std::ranges::push_heap(bench.queue, std::greater<>());
        }
    }
}

void Images::take_moves(std::size_t level, Branch from, Set constraint) {
    const Filter& filter = context_->filter;
    if ((filter.top != none && level != filter.top) || level > filter.mover) {
        return;
    }
    const bool needs_mover = filter.mover != none && level != filter.mover;
    for (const Events::LevelMove& move : events_.moves(direction_, level, from.local)) {
        budget_.spend();
        const Local target = landing(from.local, move.target);
        const Set allowed = target == none ? nothing : forest_.rest(constraint, target);
        if (allowed == nothing || !is_selected(move.label)) {
            continue;
        }
        if (move.event != no_event) {
            add(level, target, fire(level + 1, from.rest, allowed, move.event, needs_mover));
        } else if (!needs_mover) {
            add(level, target,
                carried(level, from.rest, forest_.rest(constraint, from.local), allowed));
        }
    }
}

/// Closes the workbench under its level's steps, if that is wanted, and makes a node of it.
Set Images::finish(std::size_t level, Set constraint) {
    Workbench& bench = workbenches_[level];

    // Local states are numbered as they were found, so going round in that order mostly does each
    // after those that lead to it.
    while (!bench.queue.empty() || !bench.next_round.empty()) {
        if (bench.queue.empty()) {
            std::swap(bench.queue, bench.next_round);
            std::ranges::make_heap(bench.queue, std::greater<>());
        }
        std::ranges::pop_heap(bench.queue, std::greater<>());
        const Local local = bench.current = bench.queue.pop_back();
        bench.is_queued[local] = 0;
        if (!must_stop()) {
            take_moves(level, {local, bench.rests[local]}, constraint);
        }
    }
    bench.current = none;
    std::ranges::sort(bench.present);
    const std::size_t start = forest_.mark();
    for (const Local local : bench.present) {
        forest_.add(local, std::exchange(bench.rests[local], nothing));
    }
    bench.present.clear();
    const Set result = forest_.close(start);
    if (!is_closure() || result == nothing || has_stopped_) {
        return result;
    }
    if (constraint != anything) {
        return forest_.remember(context_->whole, result, constraint, result);
    }
    forest_.tag(result, context_->whole);
    return result;
}

/// Takes the steps of this level and of all below.
Set Images::whole(std::size_t level, Set set, Set constraint) {
    const Filter& filter = context_->filter;
    if (set == nothing || constraint == nothing) {
        return nothing;
    }
    if (level == events_.depth() || level > std::min(filter.top, filter.mover) || must_stop()) {
        return is_closure() ? set : nothing;
    }
    if (constraint == anything && forest_.has_tag(set, context_->whole)) {
        return set;
    }
    if (const Set known = forest_.recall(context_->whole, set, constraint); known != none) {
        return known;
    }
    check_stack();
    for (std::size_t at = 0, width = forest_.width(set); at < width; ++at) {
        const Branch branch = forest_.branch(set, at);
        budget_.spend();
        add(level, branch.local,
            whole(level + 1, branch.rest, forest_.rest(constraint, branch.local)));
        if (!is_closure()) {
            take_moves(level, branch, constraint);
        }
    }
    return remembered(context_->whole, set, constraint, finish(level, constraint));
}

/// Lets one component of this level or below answer the event.
Set Images::fire(std::size_t level, Set set, Set constraint, Event event, bool needs_mover) {
    const std::size_t mover = context_->filter.mover;
    const std::size_t bottom = std::min(events_.bottom(event), needs_mover ? mover : SIZE_MAX);
    if (level > bottom || constraint == nothing || must_stop()) {
        return nothing;
    }
    Forest::Operation& named = context_->firings.grow_to(2 * event + (needs_mover ? 1 : 0), 0);
    const Forest::Operation operation = named = named == 0 ? next_operation_++ : named;
    if (const Set known = forest_.recall(operation, set, constraint); known != none) {
        return known;
    }
    check_stack();

    for (std::size_t at = 0; level < bottom && constraint == anything && at < forest_.width(set);
         ++at) {
        forest_.expect(operation, forest_.branch(set, at).rest, anything);
    }
    for (std::size_t at = 0, width = forest_.width(set); at < width; ++at) {
        const auto [local, rest] = forest_.branch(set, at);
        budget_.spend();
        if (level < bottom) {
            add(level, local,
                fire(level + 1, rest, forest_.rest(constraint, local), event, needs_mover));
        }
        if (needs_mover && level != mover) {
            continue;
        }
        for (const Events::Answer& answer : events_.answers(direction_, event, level, local)) {
            if (const Local target = landing(local, answer.target); target != none) {
                // What `rest` was closed within is known only if there is no constraint.
                add(level, target,
                    carried(level, rest, constraint == anything ? anything : Set(none),
                            forest_.rest(constraint, target)));
            }
        }
    }
    return remembered(operation, set, constraint, finish(level, constraint));
}

}  // namespace ccs
