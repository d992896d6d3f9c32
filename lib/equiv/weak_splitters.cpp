#include "equiv/weak_splitters.hpp"

#include <algorithm>
#include <queue>

#include "equiv/colours.hpp"

namespace ccs {
namespace {

class SplitterRefiner {
public:
    SplitterRefiner(const ObservedLts& observed, const Array<std::uint32_t>& colours,
                    Budget& budget)
        : finder_(observed),
          backward_(reversed(observed.lts, budget)),
          budget_(budget),
          block_of_(colours.size(), State()),
          places_(colours.size(), 0),
          seen_(colours.size(), 0) {
        const Array<std::uint64_t> sorted = sorted_by_colour(colours, budget);
        for (std::uint32_t place = 0; place < sorted.size(); ++place) {
            if (place == 0 || high_half(sorted[place]) != high_half(sorted[place - 1])) {
                blocks_.push_back({place, place});
            }
            const State state(low_half(sorted[place]));
            states_.push_back(state);
            places_[state] = blocks_.back().end++;
            block_of_[state] = State(blocks_.size() - 1);
        }
        for (std::uint32_t block = 0; block < blocks_.size(); ++block) {
            enqueue(block);
        }
    }

    // The smallest go first, so that a large block which keeps losing states is searched from once.
    Array<State> run() && {
        while (!queue_.empty() && blocks_.size() < states_.size()) {
            const std::uint32_t block = low_half(queue_.top());
            queue_.pop();
            blocks_[block].is_queued = false;
            split_by(block);
        }
        return std::move(block_of_);
    }

private:
    struct Range {
        std::uint32_t first;
        std::uint32_t end;
        /// How many of its first states are in the region.
        std::uint32_t marked = 0;
        bool is_queued = false;
    };

    void enqueue(std::uint32_t block) {
        if (!std::exchange(blocks_[block].is_queued, true)) {
            queue_.push(pack(blocks_[block].end - blocks_[block].first, block));
        }
    }

    void start_region() {
        region_.clear();
        ++search_;
    }
    void reach(State state) {
        if (std::exchange(seen_[state], search_) != search_) {
            region_.push_back(state);
        }
    }
    /// Adds all that reach the region silently, and parts it from the other states.
    void close_and_split() {
        for (std::size_t next = 0; next < region_.size();) {
            const State state = region_[next++];
            for (const Edge& edge : backward_.out(state)) {
                if (edge.label == tau) {
                    reach(edge.target);
                }
            }
            mark(state);
        }
        budget_.spend(region_.size());
        while (!touched_.empty()) {
            split(touched_.pop_back());
        }
    }

    void mark(State state) {
        Range& range = blocks_[block_of_[state]];
        if (range.end - range.first == 1) {
            return;
        }
        if (range.marked == 0) {
            touched_.push_back(block_of_[state]);
        }
        const std::uint32_t place = range.first + range.marked++;
        const State other = std::exchange(states_[place], state);
        states_[places_[other] = places_[state]] = other;
        places_[state] = place;
    }

    void split(std::uint32_t block) {
        Range& range = blocks_[block];
        const std::uint32_t middle = range.first + std::exchange(range.marked, 0);
        if (middle == range.end) {
            return;
        }
        const Range smaller = middle - range.first < range.end - middle
                                  ? Range{std::exchange(range.first, middle), middle}
                                  : Range{middle, std::exchange(range.end, middle)};
        for (const State state : states_.slice(smaller.first, smaller.end)) {
            block_of_[state] = State(blocks_.size());
        }
        blocks_.push_back(smaller);
        enqueue(block);
        enqueue(blocks_.size() - 1);
    }

    void split_by(std::uint32_t block) {
        start_region();
        for (const State state : states_.slice(blocks_[block].first, blocks_[block].end)) {
            reach(state);
        }
        close_and_split();
        entries_.clear();
        for (const State state : region_) {
            for (const Edge& edge : backward_.out(state)) {
                if (const Label label = finder_.observed(state, edge);
                    label != tau && label != none) {
                    entries_.push_back({label, edge.target});
                }
            }
        }
        if (!std::ranges::is_sorted(entries_, std::less<>(), &Edge::label)) {
            std::ranges::sort(entries_, std::less<>(), &Edge::label);
        }
        for (const Edge* entry = entries_.begin(); entry != entries_.end();) {
            start_region();
            for (const Label label = entry->label; entry != entries_.end() && entry->label == label;
                 ++entry) {
                reach(entry->target);
            }
            close_and_split();
        }
    }

    MoveFinder finder_;
    Lts backward_;
    Budget& budget_;
    /// The states of a block stand together.
    Array<State> states_;
    Array<State> block_of_;
    Array<std::uint32_t> places_;
    Array<Range> blocks_;
    std::priority_queue<std::uint64_t, std::vector<std::uint64_t>, std::greater<>> queue_;
    Array<std::uint64_t> seen_;
    std::uint64_t search_ = 0;
    Array<State> region_;
    Array<std::uint32_t> touched_;
    /// The visible steps into the region, turned round.
    Array<Edge> entries_;
};

}  // namespace

bool prefers_splitters(const ObservedLts& observed, const Array<std::uint32_t>& colours,
                       Budget& budget) {
    constexpr std::size_t samples = 16;
    constexpr std::size_t long_region = 128;
    const std::size_t size = observed.lts.size();
    MoveFinder finder(observed);
    std::size_t reached = 0;
    for (std::size_t sample = 0; sample < samples && size > long_region; ++sample) {
        const State state(mix(0, sample) % size);
        // A state with a colour of its own needs no signature.
        const std::size_t region = finder.silent_region(state, [](State) { return true; }).size();
        reached +=
            region > long_region && std::ranges::count(colours, colours[state]) == 1 ? 0 : region;
        budget.spend(region);
    }
    return reached > samples * long_region;
}

Partition refine_by_splitters(const ObservedLts& observed, const Array<std::uint32_t>& colours,
                              Budget& budget) {
    budget.claim(observed.lts.size() * 48);
    return in_state_order(SplitterRefiner(observed, colours, budget).run(), budget);
}

}  // namespace ccs
