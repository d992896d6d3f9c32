#include "engines/symbolic/paths.hpp"

#include <algorithm>

namespace ccs {
namespace {

/// Keeps what had been reached at each place at each time. A state that is new at some time has a
/// predecessor from an earlier one, which leads the way back.
class QuestSearch {
public:
    QuestSearch(Sets& sets, const Quest& quest, const Sets::Point& start)
        : sets_(sets), quest_(quest), histories_(quest.places) {
        reach(0, sets.just(start));
    }

    std::optional<std::size_t> run(Trail& trail) {
        if (quest_.goes_on) {
            search_by_breadth();
        } else {
            search_by_levels();
        }
        if (found_ == nothing) {
            return std::nullopt;
        }
        const std::size_t first = trail.hops.size();
        Sets::Point state = sets_.any_of(found_);
        for (std::size_t place = found_at_; time_of(place, sets_.just(state)) > 0;) {
            const auto [arrow, sources] = earliest_sources(place, state);
            trail.hops.push_back({arrow->filter, std::exchange(state, sets_.any_of(sources))});
            place = arrow->from;
        }
        std::reverse(trail.hops.begin() + static_cast<std::ptrdiff_t>(first), trail.hops.end());
        return found_at_;
    }

private:
    struct Stage {
        std::size_t time;
        Set reached;
    };

    [[nodiscard]] Set reached(std::size_t place) const {
        return histories_[place].empty() ? nothing : histories_[place].back().reached;
    }

    /// Gives those of the states that are new there.
    Set reach(std::size_t place, Set states) {
        const Set fresh = found_ == nothing ? sets_.minus(states, reached(place)) : nothing;
        if (fresh != nothing) {
            histories_[place].push_back({time_, sets_.unite(reached(place), fresh)});
            found_ = quest_.goals(place, fresh);
            found_at_ = place;
        }
        return fresh;
    }

    Set successors(Filter filter, Set states, std::uint32_t top = none) {
        filter.top = top;
        return states == nothing
                   ? nothing
                   : sets_.image(Sets::Kind::successors, filter, states, quest_.constraint);
    }

    void search_by_breadth() {
        std::vector<Set> frontier(quest_.places, nothing);
        frontier[0] = reached(0);
        for (bool has_grown = true; has_grown && found_ == nothing;) {
            ++time_;
            std::vector<Set> next(quest_.places, nothing);
            for (const Quest::Arrow& arrow : quest_.arrows) {
                next[arrow.to] =
                    sets_.unite(next[arrow.to], successors(arrow.filter, frontier[arrow.from]));
            }
            has_grown = false;
            for (std::size_t place = 0; place < quest_.places; ++place) {
                frontier[place] = reach(place, next[place]);
                has_grown = has_grown || frontier[place] != nothing;
            }
            for (std::size_t place = 0; place < quest_.places && found_ == nothing; ++place) {
                has_grown = has_grown &&
                            (frontier[place] == nothing || quest_.goes_on(reached(place), time_));
            }
        }
    }

    /// Up and down in turn, since a token may go round a ring either way.
    void search_by_levels() {
        const std::size_t depth = sets_.depth();
        for (std::size_t turn = 0, idle = 0; idle < 2 * depth && found_ == nothing;) {
            const std::size_t level =
                turn / depth % 2 == 0 ? depth - 1 - turn % depth : turn % depth;
            bool has_grown = false;
            for (const Quest::Arrow& arrow : quest_.arrows) {
                ++time_;
                has_grown = reach(arrow.to, successors(arrow.filter, reached(arrow.from), level)) !=
                                nothing ||
                            has_grown;
            }
            idle = has_grown ? 0 : idle + 1;
            turn += has_grown && ++repeats_ % most_repeats != 0 ? 0 : 1;
        }
    }

    /// The first stage at the place that has any of the states.
    const Stage* stage_of(std::size_t place, Set states) {
        const auto found = std::ranges::partition_point(histories_[place], [&](const Stage& stage) {
            return sets_.meet(stage.reached, states) == nothing;
        });
        return found == histories_[place].end() ? nullptr : &*found;
    }
    std::size_t time_of(std::size_t place, Set states) {
        const Stage* const stage = stage_of(place, states);
        return stage == nullptr ? SIZE_MAX : stage->time;
    }

    std::pair<const Quest::Arrow*, Set> earliest_sources(std::size_t place,
                                                         const Sets::Point& state) {
        std::pair<const Quest::Arrow*, Set> best;
        std::size_t earliest = SIZE_MAX;
        for (const Quest::Arrow& arrow : quest_.arrows) {
            if (arrow.to != place || reached(arrow.from) == nothing) {
                continue;
            }
            const Set sources = sets_.image(Sets::Kind::predecessors, arrow.filter,
                                            sets_.just(state), reached(arrow.from));
            if (const Stage* const stage = stage_of(arrow.from, sources);
                stage != nullptr && stage->time < earliest) {
                earliest = stage->time;
                best = {&arrow, sets_.meet(stage->reached, sources)};
            }
        }
        if (best.first == nullptr) {
            throw std::logic_error("a state of the diagrams has no predecessor");
        }
        return best;
    }

    /// A level that has infinitely many local states must not keep the turn.
    static constexpr std::size_t most_repeats = 16;

    Sets& sets_;
    const Quest& quest_;
    std::vector<std::vector<Stage>> histories_;
    std::size_t time_ = 0;
    std::size_t repeats_ = 0;
    Set found_ = nothing;
    std::size_t found_at_ = 0;
};

}  // namespace

std::optional<std::size_t> extend(Sets& sets, const Quest& quest, Trail& trail) {
    return QuestSearch(sets, quest, trail.end()).run(trail);
}

void extend_to(Sets& sets, Set target, const Filter& filter, Set constraint, Trail& trail) {
    const auto goals = [&](std::size_t /*place*/, Set states) { return sets.meet(states, target); };
    if (!extend(sets, {1, {{0, filter, 0}}, goals, constraint}, trail)) {
        throw std::logic_error("a state of the diagrams cannot be reached again");
    }
}

bool step_into(Sets& sets, Set target, const Filter& filter, Trail& trail) {
    const Set next = sets.image(Sets::Kind::successors, filter, sets.just(trail.end()), target);
    if (next != nothing) {
        trail.hops.push_back({filter, sets.any_of(next)});
    }
    return next != nothing;
}

Run run_of(Sets& sets, const Trail& trail, std::size_t loop_start) {
    Run run;
    for (std::size_t at = 0; at < trail.hops.size(); ++at) {
        const Trail::Hop& hop = trail.hops[at];
        (at < loop_start ? run.stem : run.loop)
            .push_back(sets.step(at == 0 ? trail.start : trail.hops[at - 1].target, hop.target,
                                 hop.filter));
    }
    return run;
}

}  // namespace ccs
