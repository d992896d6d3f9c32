#include "logic/fairness.hpp"

#include <algorithm>
#include <set>

#include "lts/cycles.hpp"
#include "lts/graph.hpp"

namespace ccs {
namespace {

using EdgeRun = std::vector<std::uint32_t>;

class StarvationSearch {
public:
    StarvationSearch(const AttributedLts& system, const std::vector<std::uint8_t>& triggers,
                     const std::vector<std::uint8_t>& responses, Fairness fairness, Budget& budget)
        : system_(system),
          lts_(system.lts),
          triggers_(triggers),
          responses_(responses),
          fairness_(fairness),
          budget_(budget),
          is_candidate_(lts_.size()),
          is_inside_(lts_.size()) {
        std::uint32_t components = 0;
        for (const auto& movers : system.movers) {
            components = std::max({components, movers[0] + 1, movers[1] + 1});
        }
        tallies_.resize(components);
        find_waiting();
        while (find_fair_sets()) {
        }
    }

    /// Breadth first over each state twice: before the trigger, and after it.
    std::optional<Lasso> find() {
        if (set_of_.empty() && !may_stop_) {
            return std::nullopt;
        }
        struct Link {
            std::uint32_t from = none;
            std::uint32_t edge = none;
        };
        budget_.claim(lts_.size() * 24);
        Array<Link> links(2 * lts_.size(), {});
        Array<std::uint32_t> queue(1, 2 * lts_.initial);
        for (std::size_t next = 0; next < queue.size(); ++next) {
            const State state(queue[next] / 2);
            const bool is_waiting = queue[next] % 2 == 1;
            if (is_waiting &&
                (is_fair(state) || (state < system_.known && lts_.out(state).empty()))) {
                Lasso lasso;
                std::size_t waiting_steps = 0;
                for (std::uint32_t at = queue[next]; at != queue[0]; at = links[at].from) {
                    lasso.stem.push_back(links[at].edge);
                    waiting_steps += at % 2;
                }
                std::ranges::reverse(lasso.stem);
                lasso.trigger = lasso.stem.size() - waiting_steps;
                lasso.loop = is_fair(state) ? fair_loop(state) : EdgeRun();
                return lasso;
            }
            budget_.spend(lts_.out(state).size());
            for (const Edge& edge : lts_.out(state)) {
                const auto reach = [&](std::uint32_t place) {
                    if (links[place].from == none && place != queue[0]) {
                        links[place] = {queue[next], index_of(edge)};
                        queue.push_back(place);
                    }
                };
                if (!is_waiting) {
                    reach(2 * edge.target);
                }
                if (is_waiting ? responses_[edge.label] == 0 : triggers_[edge.label] != 0) {
                    reach(2 * edge.target + 1);
                }
            }
        }
        return std::nullopt;
    }

private:
    [[nodiscard]] std::uint32_t index_of(const Edge& edge) const {
        return &edge - lts_.edges.data();
    }

    [[nodiscard]] bool takes_part(std::uint32_t component, const Edge& edge) const {
        const auto& movers = system_.movers[edge.label];
        return movers[0] == component || movers[1] == component;
    }
    [[nodiscard]] bool is_enabled(std::uint32_t component, State state) const {
        return std::ranges::any_of(lts_.out(state),
                                   [&](const Edge& edge) { return takes_part(component, edge); });
    }
    [[nodiscard]] bool is_fair(State state) const {
        return !set_of_.empty() && set_of_[state] != none;
    }

    /// The first candidates are the states that may wait for a response.
    void find_waiting() {
        Array<State> queue;
        const auto reach = [&](State state) {
            if (!is_candidate_[state]) {
                is_candidate_[state] = true;
                queue.push_back(state);
            }
        };
        budget_.claim(lts_.size() * 4);
        budget_.spend(lts_.edges.size() / 4);
        for (const Edge& edge : lts_.edges) {
            if (triggers_[edge.label] != 0) {
                reach(edge.target);
            }
        }
        for (std::size_t next = 0; next < queue.size();) {
            const State state = queue[next++];
            may_stop_ = may_stop_ || (state < system_.known && lts_.out(state).empty());
            budget_.spend(lts_.out(state).size());
            for (const Edge& edge : lts_.out(state)) {
                if (responses_[edge.label] == 0) {
                    reach(edge.target);
                }
            }
        }
    }

    /// The components that are owed a move on a cycle through just these states and edges.
    template <typename IsTaken>
    [[nodiscard]] std::vector<std::uint32_t> neglected(std::span<const State> states,
                                                       IsTaken is_taken) {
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
    bool find_fair_sets() {
        bool has_candidates = false;
        const std::vector<bool> candidates =
            std::exchange(is_candidate_, std::vector<bool>(lts_.size()));
        for_each_cycle_set(
            lts_, candidates, responses_, budget_, [&](std::span<const State> states) {
                for (const State state : states) {
                    is_inside_[state] = true;
                }
                const std::vector<std::uint32_t> owed = neglected(states, [&](const Edge& edge) {
                    return responses_[edge.label] == 0 && is_inside_[edge.target];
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
                               std::ranges::none_of(owed, [&](std::uint32_t each) {
                                   return is_enabled(each, state);
                               })) {
                        is_candidate_[state] = has_candidates = true;
                    }
                }
            });
        return has_candidates;
    }

    /// Extends a run within its fair set to the nearest goal, and then by the edge `finishes`
    /// accepts there, if any.
    void extend(EdgeRun& run, State start, const std::function<bool(State)>& is_goal,
                const EdgeFilter& finishes) const {
        const EdgeFilter inside = [&](const Edge& edge) {
            return responses_[edge.label] == 0 && set_of_[edge.target] == set_of_[start];
        };
        const auto last_edge = [&](State state) {
            return std::ranges::find_if(
                lts_.out(state), [&](const Edge& edge) { return inside(edge) && finishes(edge); });
        };
        const auto here = [&] { return run.empty() ? start : lts_.edges[run.back()].target; };
        const Path path =
            shortest_path(
                lts_, here(),
                [&](State state) {
                    return is_goal(state) || last_edge(state) != lts_.out(state).end();
                },
                budget_, inside)
                .value();
        for (const Transition& step : path) {
            run.push_back(
                index_of(*std::ranges::find(lts_.out(step.source), Edge{step.label, step.target})));
        }
        if (!is_goal(here())) {
            run.push_back(index_of(*last_edge(here())));
        }
    }

    /// Tries the shortest way back, and makes a detour for each component that it would neglect.
    [[nodiscard]] EdgeRun fair_loop(State start) {
        for (EdgeRun run;;) {
            EdgeRun loop = run;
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
                [&](State state) {
                    return fairness_ == Fairness::weak && !is_enabled(owed[0], state);
                },
                [&](const Edge& edge) { return takes_part(owed[0], edge); });
        }
    }

    /// Of a component, over some states.
    struct Tally {
        /// In how many it is able to move, and the place of the last.
        std::size_t states = 0;
        std::size_t latest = SIZE_MAX;
        bool moves = false;
    };

    const AttributedLts& system_;
    const Lts& lts_;
    const std::vector<std::uint8_t>& triggers_;
    const std::vector<std::uint8_t>& responses_;
    Fairness fairness_;
    Budget& budget_;
    std::vector<Tally> tallies_;
    std::vector<bool> is_candidate_;
    std::vector<bool> is_inside_;
    /// Whether a state that waits may have no move.
    bool may_stop_ = false;
    /// For a state in a fair set, one state of the set. Empty if there is none.
    Array<std::uint32_t> set_of_;
};

}  // namespace

std::optional<Lasso> find_starvation(const AttributedLts& system,
                                     const std::vector<std::uint8_t>& triggers,
                                     const std::vector<std::uint8_t>& responses, Fairness fairness,
                                     Budget& budget) {
    return StarvationSearch(system, triggers, responses, fairness, budget).find();
}

}  // namespace ccs
