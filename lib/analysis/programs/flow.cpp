#include "analysis/programs/flow.hpp"

#include <algorithm>
#include <ranges>

namespace ccs::programs {

Point Flow::add(Node node) {
    // Each call of a procedure is a copy of it, and copies of copies multiply.
    constexpr std::size_t most_nodes = 200'000;
    if (nodes_.size() >= most_nodes) {
        throw LimitError(say(Say::program_too_large, most_nodes));
    }
    terms_.budget().spend(16);
    nodes_.push_back(std::move(node));
    return Point(nodes_.size() - 1);
}

Point Flow::landing(Point point) const {
    // A cycle of jumps is left only in an atomic step that never ends.
    for (std::size_t left = size(); left > 0; --left) {
        const Node& node = nodes_[point];
        if (node.kind != Node::Kind::local || node.ways.size() != 1 || !node.uses.empty() ||
            std::ranges::any_of(node.ways[0].assigns, [&](const Binding& each) {
                return live_[node.ways[0].next].contains(each.name);
            })) {
            break;
        }
        point = node.ways[0].next;
    }
    return point;
}

std::vector<Point> Flow::reached_from(Point start, const std::function<bool(Point)>& passes) const {
    std::vector<Point> found = {start};
    std::set<Point> seen = {start};
    for (std::size_t at = 0; at < found.size(); ++at) {
        terms_.budget().spend();
        if (const Point point = found[at]; passes(point)) {
            for (const Way& way : nodes_[point].ways) {
                if (seen.insert(way.next).second) {
                    found.push_back(way.next);
                }
            }
        }
    }
    return found;
}

Live Flow::needed_by(const Way& way) const {
    const Live& after = live_[way.next];
    Live live = after;
    const auto use = [&](Term term) {
        const std::span<const Name> free = terms_.free_variables(term);
        live.insert(free.begin(), free.end());
    };
    for (const Binding& each : way.assigns) {
        live.erase(each.name);
    }
    for (const Binding& each : way.assigns) {
        if (after.contains(each.name)) {
            use(each.value);
        }
    }
    if (way.action != no_term) {
        std::vector<Name> bound;
        terms_.binders(way.action, bound);
        std::ranges::for_each(bound, [&](Name name) { live.erase(name); });
        use(way.action);
    }
    use(way.guard);
    for (const Binding& each : way.sums | std::views::reverse) {
        live.erase(each.name);
        use(each.value);
    }
    return live;
}

Live Flow::needed_at(Point point) const {
    const Node& node = nodes_[point];
    Live live(node.uses.begin(), node.uses.end());
    for (const Way& way : node.ways) {
        live.merge(needed_by(way));
    }
    if (node.kind == Node::Kind::fault) {
        const std::span<const Name> free = terms_.free_variables(node.fault);
        live.insert(free.begin(), free.end());
    }
    if (node.kind == Node::Kind::step || node.kind == Node::Kind::finish) {
        live.insert(kept.begin(), kept.end());
    }
    if (node.is_atomic) {
        std::erase_if(live, [&](Name name) { return variables_.find(name)->is_shared(); });
    }
    return live;
}

void Flow::find_live() {
    live_.assign(size(), {});
    for (bool has_grown = true; has_grown;) {
        has_grown = false;
        for (std::size_t at = size(); at-- > 0;) {
            terms_.budget().spend(16);
            Live live = needed_at(Point(at));
            has_grown = has_grown || live.size() > live_[at].size();
            live_[at] = std::move(live);
        }
    }
}

// What one call saves is live before it, and so may have to be saved by another.
void Flow::save_frames() {
    for (bool has_changed = !sites.empty(); has_changed; find_live()) {
        has_changed = false;
        for (const Site& site : sites) {
            const Term stack = terms_.variable(site.stack);
            Way& back = nodes_[site.pop].ways[0];
            std::erase_if(back.assigns, [&](const Binding& each) {
                return std::ranges::count(site.overwritten, each.name) != 0;
            });
            std::vector<Term> frame = {terms_.integer(static_cast<std::int64_t>(site.number))};
            for (const Name name : site.overwritten) {
                if (live_[back.next].contains(name)) {
                    const Term at = terms_.integer(std::ssize(frame));
                    back.assigns.push_back(
                        {name,
                         make_.operation(Op::index, {make_.operation(Op::head, {stack}), at})});
                    frame.push_back(terms_.variable(name));
                }
            }
            const Term pushed =
                make_.operation(Op::concatenate, {make_.list({make_.list(frame)}), stack});
            has_changed =
                std::exchange(nodes_[site.push].ways[0].assigns.back().value, pushed) != pushed ||
                has_changed;
        }
    }
}

void Flow::drop_idle_choices() {
    for (Node& node : nodes_) {
        if (node.is_optional && !live_[node.ways[0].next].contains(node.ways[0].assigns[0].name)) {
            node.kind = Node::Kind::local;
            node.ways = {{node.ways[0].next}};
        }
    }
}

Point Flow::silent_step(Point like, Way way) {
    way.action = Terms::silent;
    return add({.kind = Node::Kind::step,
                .ways = {std::move(way)},
                .statement = nodes_[like].statement,
                .labels = nodes_[like].labels});
}

// A process can be seen only where it has a step to take, and `at` would miss a labelled statement
// that had none. So such a one gets a silent step, on just those ways through it that have no
// other.
void Flow::give_step(std::size_t label) {
    const Point start = labels[label].entry;
    const auto is_inside = [&](Point point) {
        return std::ranges::count(nodes_[point].labels, label) != 0;
    };
    const auto is_free = [&](Point point) {
        return is_inside(point) && nodes_[point].kind == Node::Kind::local;
    };
    const std::vector<Point> stepless = reached_from(start, is_free);
    if (std::ranges::all_of(stepless, is_inside)) {
        return;
    }
    if (std::ranges::none_of(stepless, [&](Point point) {
            return is_inside(point) && !nodes_[point].ways.empty() && !is_free(point);
        })) {
        nodes_[start].ways = {{silent_step(start, nodes_[start].ways[0])}};
        return;
    }
    Variable& is_unseen = variables_.temporary("unseen");
    is_unseen.initial = Terms::false_value;
    const Binding seen{is_unseen.id, Terms::false_value};
    for (Point point; point < size(); ++point) {
        for (Way& way : nodes_[point].ways) {
            if (is_inside(point) && nodes_[point].kind == Node::Kind::step &&
                !nodes_[point].is_inner) {
                way.assigns.push_back(seen);
            }
        }
    }
    nodes_[start].ways[0].assigns.push_back({is_unseen.id, Terms::true_value});
    for (const Point point : stepless | std::views::filter(is_free)) {
        for (Way& way : nodes_[point].ways) {
            if (!is_inside(way.next)) {
                const Point step = silent_step(start, {.next = way.next, .assigns = {seen}});
                way.next = add({.ways = {{step, make_.value_of(is_unseen)}, {way.next}},
                                .statement = nodes_[start].statement,
                                .labels = nodes_[start].labels});
            }
        }
    }
}

// Local work takes no step, but an endless loop of it must be a divergence. So a loop takes a
// silent step whenever it has gone round this often without one.
void Flow::guard_loop(Point head, const Variable& rounds) {
    const Point body = nodes_[head].ways[0].next;
    const Term count = make_.value_of(rounds);
    nodes_[head].ways = {{body,
                          make_.operation(Op::less, {count, terms_.integer(most_rounds)}),
                          no_term,
                          {{rounds.id, make_.plus(count, 1)}}},
                         {silent_step(head, {body})}};
}

void Flow::guard_loops() {
    const auto is_local = [&](Point point) {
        return nodes_[point].kind == Node::Kind::local && !nodes_[point].is_inner;
    };
    const Variable* rounds = nullptr;
    for (Point head; head < size(); ++head) {
        if (nodes_[head].is_loop && is_local(head) &&
            std::ranges::count(reached_from(nodes_[head].ways[0].next, is_local), head) != 0) {
            rounds = rounds != nullptr ? rounds : &variables_.temporary("rounds");
            guard_loop(head, *rounds);
        }
    }
    if (rounds == nullptr) {
        return;
    }
    for (Node& node : nodes_) {
        for (Way& way : node.ways) {
            if (node.kind == Node::Kind::step && !node.is_inner) {
                way.assigns.push_back({rounds->id, terms_.integer(0)});
            }
        }
    }
    entry = add({.ways = {{.next = entry, .assigns = {{rounds->id, terms_.integer(0)}}}},
                 .statement = nodes_[entry].statement});
}

void Flow::complete() {
    find_live();
    save_frames();
    drop_idle_choices();
    for (std::size_t label = labels.size(); label-- > 0;) {
        if (labels[label].entry != none) {
            give_step(label);
        }
    }
    guard_loops();
    find_live();
}

}  // namespace ccs::programs
