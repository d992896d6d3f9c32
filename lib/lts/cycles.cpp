#include "lts/cycles.hpp"

#include <algorithm>

namespace ccs {
namespace {

class CycleSearch {
public:
    CycleSearch(const Lts& lts, const std::vector<bool>& is_chosen,
                const std::vector<std::uint8_t>& is_barred, Budget& budget)
        : lts_(lts), is_barred_(is_barred), budget_(budget) {
        budget.claim(lts.size() * 4);
        lowest_.resize(lts.size());
        for (State state; state < lts.size(); ++state) {
            lowest_[state] = is_chosen[state] ? unseen : finished;
        }
    }

    void run(const std::function<void(std::span<const State>)>& visit) {
        for (State root; root < lts_.size(); ++root) {
            if (lowest_[root] == unseen) {
                enter(root);
            }
            while (!frames_.empty()) {
                step(visit);
            }
        }
    }

private:
    static constexpr std::uint32_t unseen = 0;
    static constexpr std::uint32_t finished = none;

    struct Frame {
        /// From 1, in `open_`.
        std::uint32_t place;
        std::uint32_t next_edge;
    };

    void enter(State state) {
        open_.push_back(state);
        lowest_[state] = open_.size();
        frames_.push_back({lowest_[state], lts_.first[state]});
        budget_.spend(1 + lts_.out(state).size());
        for (const Edge& edge : lts_.out(state)) {
            prefetch(&lowest_[edge.target]);
            prefetch(&lts_.first[edge.target]);
        }
    }

    void step(const std::function<void(std::span<const State>)>& visit) {
        Frame& frame = frames_.back();
        const State state = open_[frame.place - 1];
        for (; frame.next_edge < lts_.first[state + 1]; ++frame.next_edge) {
            const Edge& edge = lts_.edges[frame.next_edge];
            if (is_barred_[edge.label] != 0) {
                continue;
            }
            if (lowest_[edge.target] == unseen) {
                enter(edge.target);
                return;
            }
            lowest_[state] = std::min(lowest_[state], lowest_[edge.target]);
        }
        const std::uint32_t place = frames_.pop_back().place;
        if (lowest_[state] != place) {
            return;
        }
        const std::span<const State> set = open_.slice(place - 1, open_.size());
        if (set.size() > 1 || std::ranges::any_of(lts_.out(state), [&](const Edge& edge) {
                return edge.target == state && is_barred_[edge.label] == 0;
            })) {
            visit(set);
        }
        for (const State member : set) {
            lowest_[member] = finished;
        }
        open_.resize(place - 1);
    }

    const Lts& lts_;
    const std::vector<std::uint8_t>& is_barred_;
    Budget& budget_;
    /// The lowest place in `open_` that a state is known to reach.
    Array<std::uint32_t> lowest_;
    Array<State> open_;
    Array<Frame> frames_;
};

}  // namespace

void for_each_cycle_set(const Lts& lts, const std::vector<bool>& is_chosen,
                        const std::vector<std::uint8_t>& is_barred, Budget& budget,
                        const std::function<void(std::span<const State>)>& visit) {
    CycleSearch(lts, is_chosen, is_barred, budget).run(visit);
}

}  // namespace ccs
