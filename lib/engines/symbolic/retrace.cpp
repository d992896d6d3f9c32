#include "engines/symbolic/retrace.hpp"

#include <numeric>
#include <queue>
#include <set>

namespace ccs {
namespace {

/// A state that has been come to, and the step from it towards the goal.
struct Visit {
    Sets::Point state;
    std::size_t place;
    std::size_t later;
    const Quest::Arrow* arrow;
};

struct Candidate {
    /// The sum of the local states.
    std::uint64_t age;
    std::size_t visit;
    const Quest::Arrow* arrow;
    Sets::Change change;

    /// Of two that are as old, the one that is further from the goal goes first.
    bool operator<(const Candidate& other) const {
        return std::tie(other.age, visit, change) < std::tie(age, other.visit, other.change);
    }
};

Trail trail_from(const std::vector<Visit>& visits) {
    Trail trail{visits.back().state};
    for (const Visit* visit = &visits.back(); visit->arrow != nullptr;
         visit = &visits[visit->later]) {
        trail.hops.push_back({visit->arrow->filter, visits[visit->later].state});
    }
    return trail;
}

}  // namespace

std::optional<Trail> retrace(Sets& sets, const std::vector<Quest::Arrow>& arrows,
                             const std::vector<Set>& reached, std::size_t place,
                             Sets::Point state) {
    const std::size_t most_visits = 1000 + 20 * sets.depth();
    std::vector<Visit> visits = {{std::move(state), place, 0, nullptr}};
    std::set<std::pair<std::size_t, Sets::Point>> seen = {{place, visits[0].state}};
    std::priority_queue<Candidate> candidates;
    while (visits.back().place != 0 || visits.back().state != sets.initial()) {
        const Sets::Point& here = visits.back().state;
        const std::uint64_t age = std::accumulate(here.begin(), here.end(), std::uint64_t{0});
        for (const Quest::Arrow& arrow : arrows) {
            if (arrow.to != visits.back().place) {
                continue;
            }
            for (const Sets::Change& change : sets.steps_back(here, arrow.filter)) {
                const auto [upper, lower] = change;
                const std::uint64_t earlier =
                    age + upper.second - here[upper.first] +
                    (upper == lower ? 0 : std::uint64_t{lower.second} - here[lower.first]);
                candidates.push({earlier, visits.size() - 1, &arrow, change});
            }
        }
        for (const std::size_t count = visits.size(); visits.size() == count; candidates.pop()) {
            if (candidates.empty() || count > most_visits) {
                return std::nullopt;
            }
            const Candidate& best = candidates.top();
            Sets::Point before = visits[best.visit].state;
            for (const auto& [level, local] : best.change) {
                before[level] = local;
            }
            if (sets.has(reached[best.arrow->from], before) &&
                seen.emplace(best.arrow->from, before).second) {
                visits.push_back({std::move(before), best.arrow->from, best.visit, best.arrow});
            }
        }
    }
    return trail_from(visits);
}

}  // namespace ccs
