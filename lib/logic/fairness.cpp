#include "logic/fairness.hpp"

#include <algorithm>

#include "lts/graph.hpp"

namespace ccs {
namespace {

class StarvationSearch {
public:
    StarvationSearch(const AttributedLts& system, const std::vector<std::uint8_t>& triggers,
                     const std::vector<std::uint8_t>& responses, Fairness fairness, Budget& budget)
        : system_(system),
          lts_(system.lts),
          triggers_(triggers),
          responses_(responses),
          budget_(budget),
          cycles_(system, find_waiting(), responses, fairness, budget) {}

    /// Breadth first over each state twice: before the trigger, and after it.
    std::optional<Lasso> find() {
        if (cycles_.is_empty() && !may_stop_) {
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
            if (is_waiting && (cycles_.has(state) || system_.is_stuck(state))) {
                Lasso lasso;
                std::size_t waiting_steps = 0;
                for (std::uint32_t at = queue[next]; at != queue[0]; at = links[at].from) {
                    lasso.stem.push_back(links[at].edge);
                    waiting_steps += at % 2;
                }
                std::ranges::reverse(lasso.stem);
                lasso.trigger = lasso.stem.size() - waiting_steps;
                lasso.loop = cycles_.has(state) ? cycles_.loop_from(state) : FairCycles::Edges();
                return lasso;
            }
            budget_.spend(lts_.out(state).size());
            for (const Edge& edge : lts_.out(state)) {
                const auto reach = [&](std::uint32_t place) {
                    if (links[place].from == none && place != queue[0]) {
                        links[place] = {queue[next],
                                        static_cast<std::uint32_t>(&edge - lts_.edges.data())};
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
    /// The states that may wait for a response.
    std::vector<bool> find_waiting() {
        std::vector<bool> waits(lts_.size());
        Array<State> queue;
        const auto reach = [&](State state) {
            if (!waits[state]) {
                waits[state] = true;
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
            may_stop_ = may_stop_ || system_.is_stuck(state);
            budget_.spend(lts_.out(state).size());
            for (const Edge& edge : lts_.out(state)) {
                if (responses_[edge.label] == 0) {
                    reach(edge.target);
                }
            }
        }
        return waits;
    }

    const AttributedLts& system_;
    const Lts& lts_;
    const std::vector<std::uint8_t>& triggers_;
    const std::vector<std::uint8_t>& responses_;
    Budget& budget_;
    /// Whether a state that waits may have no move.
    bool may_stop_ = false;
    FairCycles cycles_;
};

}  // namespace

std::optional<Lasso> find_starvation(const AttributedLts& system,
                                     const std::vector<std::uint8_t>& triggers,
                                     const std::vector<std::uint8_t>& responses, Fairness fairness,
                                     Budget& budget) {
    return StarvationSearch(system, triggers, responses, fairness, budget).find();
}

// Every finite run can be continued to a fair one, so it is enough to come to such a state.
FairUntil::FairUntil(const AttributedLts& system, std::vector<bool> waits, std::vector<bool> breaks,
                     Fairness fairness, Budget& budget)
    : system_(system),
      budget_(budget),
      waits_(std::move(waits)),
      breaks_(std::move(breaks)),
      nothing_barred_(system.lts.labels.size()),
      cycles_(system, waits_, nothing_barred_, fairness, budget),
      fails_(system.lts.size()) {
    Array<State> queue;
    for (State state; state < system.lts.size(); ++state) {
        if (is_dead_end(state) || cycles_.has(state)) {
            fails_[state] = true;
            queue.push_back(state);
        }
    }
    const Lts backward = queue.empty() ? Lts() : reversed(system.lts, budget);
    for (std::size_t next = 0; next < queue.size(); ++next) {
        budget.spend(1 + backward.out(queue[next]).size());
        for (const Edge& edge : backward.out(queue[next])) {
            if (waits_[edge.target] && !fails_[edge.target]) {
                fails_[edge.target] = true;
                queue.push_back(edge.target);
            }
        }
    }
}

bool FairUntil::is_dead_end(State state) const {
    return waits_[state] && (breaks_[state] || system_.is_stuck(state));
}

Lasso FairUntil::run_from(State state) {
    const Lts& lts = system_.lts;
    const Path path =
        shortest_path(
            lts, state, [&](State each) { return is_dead_end(each) || cycles_.has(each); }, budget_,
            [&](const Edge& edge) { return waits_[edge.target]; })
            .value();
    Lasso lasso;
    for (const Transition& step : path) {
        lasso.stem.push_back(lts.index_of(step));
        state = step.target;
    }
    lasso.loop = is_dead_end(state) ? FairCycles::Edges() : cycles_.loop_from(state);
    return lasso;
}

}  // namespace ccs
