#include "engines/symbolic/recurrence.hpp"

#include <set>

#include "lts/graph.hpp"

namespace ccs {
namespace {

/// For each level, the local states that occur in the set.
std::vector<std::set<Local>> locals_in(const Forest& forest, Set set, std::size_t depth,
                                       Budget& budget) {
    std::vector<std::set<Local>> locals(depth);
    std::vector<Set> nodes = {set};
    for (std::set<Local>& level : locals) {
        for (const Set node : std::exchange(nodes, {})) {
            budget.spend(forest.width(node));
            for (std::size_t at = 0; at < forest.width(node); ++at) {
                level.insert(forest.branch(node, at).local);
                nodes.push_back(forest.branch(node, at).rest);
            }
        }
        make_set(nodes);
    }
    return locals;
}

/// A level's moves among some local states. A label is 0 for a move alone, and otherwise 2 more
/// than twice the event, and 1 more still for its lower half.
Lts moves_among(Events& events, const Images& images, std::size_t level,
                const std::set<Local>& locals, const Filter& filter) {
    Lts lts;
    for (Local local = 0; local < events.locals(level); ++local, lts.close_state()) {
        if (!locals.contains(local)) {
            continue;
        }
        for (const Events::LevelMove& move : events.moves(Direction::forward, level, local)) {
            if (locals.contains(move.target) && images.selects(filter, move.label)) {
                lts.edges.push_back(
                    {Label(move.event == no_event ? 0 : 2 * move.event + 2), State(move.target)});
            }
        }
        for (const Events::Answer& answer : events.known_answers(level, local)) {
            if (locals.contains(answer.target)) {
                lts.edges.push_back({Label(2 * answer.event + 3), State(answer.target)});
            }
        }
    }
    return lts;
}

}  // namespace

bool may_recur(const Forest& forest, Events& events, const Images& images, Set set,
               const Filter& filter, Budget& budget) {
    std::vector<Lts> levels;
    std::set<Label> recurring;
    for (const std::set<Local>& locals : locals_in(forest, set, events.depth(), budget)) {
        for (const Edge& edge :
             levels.emplace_back(moves_among(events, images, levels.size(), locals, filter))
                 .edges) {
            recurring.insert(edge.label);
        }
    }
    const auto has_partner = [&](const Edge& edge) {
        return edge.label == 0 || recurring.contains(Label(edge.label ^ 1U));
    };
    for (std::size_t before = SIZE_MAX; recurring.size() < before;) {
        std::set<Label> found;
        for (const Lts& lts : levels) {
            const Partition cycles = components(lts, has_partner, budget);
            for (State state; state < lts.size(); ++state) {
                for (const Edge& edge : lts.out(state)) {
                    if (cycles.class_of[edge.target] == cycles.class_of[state] &&
                        has_partner(edge)) {
                        found.insert(edge.label);
                    }
                }
            }
        }
        before = std::exchange(recurring, std::move(found)).size();
    }
    return !recurring.empty();
}

}  // namespace ccs
