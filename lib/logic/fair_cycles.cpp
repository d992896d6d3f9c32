#include "logic/fair_cycles.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "lts/cycles.hpp"

namespace ccs {

FairCycles::FairCycles(const AttributedLts& system, std::vector<bool> candidates,
                       const std::vector<std::uint8_t>& is_barred, Fairness fairness,
                       Budget& budget)
    : system_(system),
      lts_(system.lts),
      is_barred_(is_barred),
      fairness_(fairness),
      budget_(budget),
      is_candidate_(std::move(candidates)),
      is_inside_(lts_.size()) {
    std::uint32_t components = 0;
    for (const auto& movers : system.movers) {
        components = std::max({components, movers[0] + 1, movers[1] + 1});
    }
    tallies_.resize(components);
    while (find_fair_sets()) {
    }
}

std::uint32_t FairCycles::index_of(const Edge& edge) const {
    return &edge - lts_.edges.data();
}

bool FairCycles::takes_part(std::uint32_t component, const Edge& edge) const {
    const auto& movers = system_.movers[edge.label];
    return movers[0] == component || movers[1] == component;
}
bool FairCycles::is_enabled(std::uint32_t component, State state) const {
    return std::ranges::any_of(lts_.out(state),
                               [&](const Edge& edge) { return takes_part(component, edge); });
}

/// The components that are owed a move on a cycle through just these states and edges.
template <typename IsTaken>
std::vector<std::uint32_t> FairCycles::neglected(std::span<const State> states, IsTaken is_taken) {
    std::vector<std::uint32_t> enabled;
    for (std::size_t at = 0; fairness_ != Fairness::none && at < states.size(); ++at) {
        budget_.spend(lts_.out(states[at]).size());
        for (const Edge& edge : lts_.out(states[at])) {
            const bool moves = is_taken(edge);
            for (const std::uint32_t mover : system_.movers[edge.label]) {
                if (mover == none) {
                    continue;
                }
                Tally& tally = tallies_[mover];
                if (tally.states == 0) {
                    enabled.push_back(mover);
                }
                tally = {tally.states + (tally.latest == at ? 0 : 1), at, tally.moves || moves};
            }
        }
    }
    std::erase_if(enabled, [&](std::uint32_t component) {
        const Tally tally = std::exchange(tallies_[component], {});
        return tally.moves || (fairness_ == Fairness::weak && tally.states < states.size());
    });
    make_set(enabled);
    return enabled;
}

/// One round over the candidates. True if some are left for another.
bool FairCycles::find_fair_sets() {
    bool has_candidates = false;
    const std::vector<bool> candidates =
        std::exchange(is_candidate_, std::vector<bool>(lts_.size()));
    for_each_cycle_set(lts_, candidates, is_barred_, budget_, [&](std::span<const State> states) {
        for (const State state : states) {
            is_inside_[state] = true;
        }
        const std::vector<std::uint32_t> owed = neglected(states, [&](const Edge& edge) {
            return is_barred_[edge.label] == 0 && is_inside_[edge.target];
        });
        if (owed.empty() && set_of_.empty()) {
            budget_.claim(lts_.size() * 4);
            set_of_.resize(lts_.size(), none);
        }
        for (const State state : states) {
            is_inside_[state] = false;
            if (owed.empty()) {
                set_of_[state] = states[0];
            } else if (fairness_ == Fairness::strong &&
                       std::ranges::none_of(
                           owed, [&](std::uint32_t each) { return is_enabled(each, state); })) {
                is_candidate_[state] = has_candidates = true;
            }
        }
    });
    return has_candidates;
}

/// Extends a run within its fair set to the nearest goal, and then by the edge `finishes`
/// accepts there, if any.
void FairCycles::extend(Edges& run, State start, const std::function<bool(State)>& is_goal,
                        const EdgeFilter& finishes) const {
    const EdgeFilter inside = [&](const Edge& edge) {
        return is_barred_[edge.label] == 0 && set_of_[edge.target] == set_of_[start];
    };
    const auto last_edge = [&](State state) {
        return std::ranges::find_if(
            lts_.out(state), [&](const Edge& edge) { return inside(edge) && finishes(edge); });
    };
    const auto here = [&] { return run.empty() ? start : lts_.edges[run.back()].target; };
    const Path path = shortest_path(
                          lts_, here(),
                          [&](State state) {
                              return is_goal(state) || last_edge(state) != lts_.out(state).end();
                          },
                          budget_, inside)
                          .value();
    for (const Transition& step : path) {
        run.push_back(lts_.index_of(step));
    }
    if (!is_goal(here())) {
        run.push_back(index_of(*last_edge(here())));
    }
}

/// Tries the shortest way back, and makes a detour for each component that it would neglect.
FairCycles::Edges FairCycles::loop_from(State start) {
    for (Edges run;;) {
        Edges loop = run;
        extend(
            loop, start, [&](State state) { return state == start && !run.empty(); },
            [&](const Edge& edge) { return edge.target == start; });
        const std::set<std::uint32_t> taken(loop.begin(), loop.end());
        std::vector<State> states;
        for (const std::uint32_t edge : loop) {
            states.push_back(lts_.edges[edge].target);
        }
        const std::vector<std::uint32_t> owed =
            neglected(states, [&](const Edge& edge) { return taken.contains(index_of(edge)); });
        if (owed.empty()) {
            return loop;
        }
        extend(
            run, start,
            [&](State state) { return fairness_ == Fairness::weak && !is_enabled(owed[0], state); },
            [&](const Edge& edge) { return takes_part(owed[0], edge); });
    }
}

}  // namespace ccs
