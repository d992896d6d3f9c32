#include "logic/fairness.hpp"

#include <algorithm>
#include <set>

#include "lts/graph.hpp"

namespace ccs {
namespace {

using Run = std::vector<std::uint32_t>;

class StarvationSearch {
public:
    StarvationSearch(const AttributedLts& system, const std::vector<std::uint8_t>& responses,
                     Fairness fairness, Budget& budget)
        : system_(system),
          lts_(system.lts),
          responses_(responses),
          fairness_(fairness),
          budget_(budget),
          is_candidate_(lts_.size(), true),
          is_fair_(lts_.size()) {
        for (const auto& movers : system.movers) {
            components_ = std::max({components_, movers[0] + 1, movers[1] + 1});
        }
        budget.claim(lts_.size() * 4);
        set_of_.resize(lts_.size(), none);
        while (find_fair_sets()) {
        }
    }

    /// Breadth first over each state twice: before the trigger, and after it.
    std::optional<Lasso> find(const std::vector<std::uint8_t>& triggers) {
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
                (is_fair_[state] || (state < system_.known && lts_.out(state).empty()))) {
                Lasso lasso;
                std::size_t waiting_steps = 0;
                for (std::uint32_t at = queue[next]; at != queue[0]; at = links[at].from) {
                    lasso.stem.push_back(links[at].edge);
                    waiting_steps += at % 2;
                }
                std::ranges::reverse(lasso.stem);
                lasso.trigger = lasso.stem.size() - waiting_steps;
                lasso.loop = is_fair_[state] ? fair_loop(state) : Run();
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
                if (is_waiting ? responses_[edge.label] == 0 : triggers[edge.label] != 0) {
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
        const auto& movers = system_.movers[index_of(edge)];
        return movers[0] == component || movers[1] == component;
    }
    [[nodiscard]] bool is_enabled(std::uint32_t component, State state) const {
        return std::ranges::any_of(lts_.out(state),
                                   [&](const Edge& edge) { return takes_part(component, edge); });
    }
    /// Appends the components of an edge, if fairness cares.
    void add_movers(const Edge& edge, std::vector<std::uint32_t>& out) const {
        if (fairness_ != Fairness::none) {
            std::ranges::copy_if(system_.movers[index_of(edge)], std::back_inserter(out),
                                 [](std::uint32_t mover) { return mover != none; });
        }
    }

    /// The components that are owed a move on a cycle through just these states and edges.
    [[nodiscard]] std::vector<std::uint32_t> neglected(std::span<const State> states,
                                                       const EdgeFilter& is_taken) const {
        std::vector<std::uint32_t> moving;
        std::vector<std::uint32_t> owed;
        std::vector<std::uint32_t> enabled;
        for (const State& state : states) {
            enabled.clear();
            for (const Edge& edge : lts_.out(state)) {
                add_movers(edge, enabled);
                if (is_taken(edge)) {
                    add_movers(edge, moving);
                }
            }
            make_set(enabled);
            if (fairness_ == Fairness::strong || &state == states.data()) {
                owed.insert(owed.end(), enabled.begin(), enabled.end());
            } else {
                std::erase_if(owed, [&](std::uint32_t each) {
                    return !std::ranges::binary_search(enabled, each);
                });
            }
            if (owed.size() + moving.size() > 8 * components_) {
                make_set(owed);
                make_set(moving);
            }
        }
        budget_.spend(8 * states.size());
        make_set(owed);
        std::erase_if(owed, [&](std::uint32_t each) {
            return std::ranges::find(moving, each) != moving.end();
        });
        return owed;
    }

    /// One round over the candidates. True if some are left for another.
    bool find_fair_sets() {
        const Partition sets = components(
            lts_,
            [&](const Edge& edge) {
                return responses_[edge.label] == 0 && is_candidate_[edge.target];
            },
            budget_);
        budget_.claim(lts_.size() * 4);
        Array<State> states;
        for (State state; state < lts_.size(); ++state) {
            const auto stays = [&](const Edge& edge) {
                return responses_[edge.label] == 0 &&
                       sets.class_of[edge.target] == sets.class_of[state];
            };
            if (is_candidate_[state] && std::ranges::any_of(lts_.out(state), stays)) {
                states.push_back(state);
            }
        }
        std::ranges::sort(states, {},
                          [&](State state) { return pack(sets.class_of[state], state); });
        is_candidate_.assign(lts_.size(), false);
        bool has_candidates = false;
        for (std::size_t first = 0, last = 0; first < states.size(); first = last) {
            const State set = sets.class_of[states[first]];
            while (last < states.size() && sets.class_of[states[last]] == set) {
                ++last;
            }
            const std::vector<std::uint32_t> owed =
                neglected(states.slice(first, last), [&](const Edge& edge) {
                    return responses_[edge.label] == 0 && sets.class_of[edge.target] == set;
                });
            for (const State state : states.slice(first, last)) {
                is_fair_[state] = owed.empty();
                set_of_[state] = owed.empty() ? std::uint32_t{states[first]} : none;
                is_candidate_[state] =
                    !owed.empty() && std::ranges::none_of(owed, [&](std::uint32_t each) {
                        return is_enabled(each, state);
                    });
                has_candidates = has_candidates || is_candidate_[state];
            }
        }
        return has_candidates;
    }

    /// Extends a run within its fair set to the nearest goal, and then by the edge `finishes`
    /// accepts there, if any.
    void extend(Run& run, State start, const std::function<bool(State)>& is_goal,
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
    [[nodiscard]] Run fair_loop(State start) const {
        for (Run run;;) {
            Run loop = run;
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

    const AttributedLts& system_;
    const Lts& lts_;
    const std::vector<std::uint8_t>& responses_;
    Fairness fairness_;
    Budget& budget_;
    std::uint32_t components_ = 0;
    std::vector<bool> is_candidate_;
    std::vector<bool> is_fair_;
    /// For a state in a fair set, the set's first state.
    Array<std::uint32_t> set_of_;
};

}  // namespace

std::optional<Lasso> find_starvation(const AttributedLts& system,
                                     const std::vector<std::uint8_t>& triggers,
                                     const std::vector<std::uint8_t>& responses, Fairness fairness,
                                     Budget& budget) {
    return StarvationSearch(system, responses, fairness, budget).find(triggers);
}

}  // namespace ccs
