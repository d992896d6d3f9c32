#include "equiv/worklist.hpp"

#include <algorithm>
#include <numeric>

namespace ccs {

Worklist::Worklist(const ObservedLts& observed, Blocks& blocks, bool in_step, Budget& budget)
    : observed_(observed), blocks_(blocks), in_step_(in_step), budget_(budget) {
    const Lts& lts = observed.lts;
    blocks.track_places(budget);
    budget.claim(lts.size() * 12 + lts.edges.size() * 4);
    dirty_.resize(lts.size(), 0);
    rank_.resize(observed.order.size());
    for (std::uint32_t rank = 0; const State state : observed.order) {
        rank_[state] = rank++;
    }
    // A state alone in its block is never marked, though weak moves may pass through it.
    const auto each_edge = [&](auto visit) {
        for (State state; state < lts.size(); ++state) {
            if (observed.observation == Observation::weak ||
                blocks.size(blocks.block_of[state]) > 1) {
                for (const Edge& edge : lts.out(state)) {
                    visit(state, edge);
                }
            }
        }
    };
    first_.resize(lts.size() + 1, 0);
    each_edge([&](State /*source*/, const Edge& edge) { ++first_[edge.target]; });
    std::partial_sum(first_.begin(), first_.end(), first_.begin());
    sources_.resize(first_.back());
    each_edge([&](State source, const Edge& edge) {
        sources_[--first_[edge.target]] = source | (edge.label == tau ? silent_flag : 0);
    });
    reached_.resize(observed.observation == Observation::weak ? lts.size() : 0);
}

void Worklist::mark(State state) {
    const Block block = blocks_.block_of[state];
    const std::uint32_t first_dirty = blocks_.next(block) - dirty_[block];
    if (blocks_.size(block) == 1 || blocks_.place(state) >= first_dirty) {
        return;
    }
    blocks_.swap_to(state, first_dirty - 1);
    if (dirty_[block]++ == 0) {
        queues_[0].push_back(block);
    }
}

// Marking follows several links through memory. Sending for one link of many states at a time
// lets the waits overlap.
void Worklist::prefetch_marks(std::span<const State> moved) {
    std::array<State, window> sources{};
    for (std::size_t at = 0; at < moved.size(); ++at) {
        const std::span<const std::uint32_t> all = predecessors(moved[at]);
        sources.at(at) = State(all.empty() ? 0 : all[0] & ~silent_flag);
    }
    for (const State source : std::span(sources).first(moved.size())) {
        blocks_.prefetch_around(source);
        prefetch(&dirty_[blocks_.block_of[source]]);
        prefetch(observed_.lts.out(source).data());
    }
}

void Worklist::mark_after(std::span<const Blocks::Job> jobs) {
    if (observed_.observation == Observation::weak) {
        mark_weakly(jobs);
        return;
    }
    const bool has_inert_steps = observed_.observation != Observation::strong;
    // Marking reorders the blocks, so the moved states are listed first.
    region_.clear();
    for (const Blocks::Job& job : jobs) {
        region_.append(blocks_.moved_states(job));
    }
    for (std::size_t at = 0; at < region_.size(); ++at) {
        if (at % window == 0) {
            prefetch_marks(region_.slice(at, std::min(at + window, region_.size())));
        }
        const State moved = region_[at];
        budget_.spend(predecessors(moved).size());
        // A full signature also changes when a silent step to the rest of the old block is no
        // longer inert. An inductive one has already counted that step.
        if (observed_.observation == Observation::branching_in_full) {
            mark(moved);
        }
        for (const std::uint32_t entry : predecessors(moved)) {
            const State source(entry & ~silent_flag);
            if (!has_inert_steps || entry < silent_flag ||
                blocks_.block_of[source] != blocks_.block_of[moved]) {
                mark(source);
            }
        }
    }
}

void Worklist::mark_weakly(std::span<const Blocks::Job> jobs) {
    const auto reach = [&](State state) {
        if (!reached_[state]) {
            reached_[state] = true;
            region_.push_back(state);
        }
    };
    const auto go_back = [&](State state, bool only_silently) {
        budget_.spend(predecessors(state).size());
        for (const std::uint32_t entry : predecessors(state)) {
            if (entry >= silent_flag || !only_silently) {
                reach(State(entry & ~silent_flag));
            }
        }
    };
    region_.clear();
    for (const Blocks::Job& job : jobs) {
        std::ranges::for_each(blocks_.moved_states(job), reach);
    }
    // Backwards: silent steps, one step of any kind, silent steps.
    std::size_t done = 0;
    for (; done < region_.size(); ++done) {
        go_back(region_[done], true);
    }
    for (std::size_t at = 0; at < done; ++at) {
        go_back(region_[at], false);
    }
    for (; done < region_.size(); ++done) {
        go_back(region_[done], true);
    }
    for (const State state : region_) {
        reached_[state] = false;
        mark(state);
    }
}

// Under branching observation, whoever reaches a dirty state silently within the block is dirty
// too. They are marked here, and unmarked again if they turn out to be too many.
bool Worklist::is_affordable(Block block, std::uint64_t allowance) {
    const bool spreads = observed_.observation == Observation::branching ||
                         observed_.observation == Observation::branching_in_full;
    const std::uint32_t marked = dirty_[block];
    std::uint64_t cost = 0;
    for (std::uint32_t done = 0; done < dirty_[block]; ++done) {
        const std::uint32_t place = blocks_.next(block) - 1 - done;
        const State state = blocks_.states(place, place + 1)[0];
        cost += 1 + observed_.lts.out(state).size() + (spreads ? predecessors(state).size() : 0);
        if (cost / marked > allowance) {
            dirty_[block] = marked;
            return false;
        }
        for (const std::uint32_t entry :
             predecessors(state).first(spreads ? predecessors(state).size() : 0)) {
            if (entry >= silent_flag && blocks_.block_of[entry & ~silent_flag] == block) {
                mark(State(entry & ~silent_flag));
            }
        }
    }
    return true;
}

void Worklist::next_round(std::vector<Blocks::Job>& jobs) {
    jobs.clear();
    for (std::size_t level = 0; level < queues_.size() && jobs.empty(); ++level) {
        const bool is_last = in_step_ || level + 1 == queues_.size();
        const std::uint64_t allowance = is_last ? UINT64_MAX : std::uint64_t{64} << (2 * level);
        for (const Block block : queues_.at(level)) {
            if (is_affordable(block, allowance)) {
                jobs.push_back({block, std::exchange(dirty_[block], 0)});
            } else {
                queues_.at(level + 1).push_back(block);
            }
        }
        queues_.at(level).clear();
    }
}

void Worklist::arrange(const Blocks::Job& job) {
    if (!rank_.empty() && job.dirty > 1) {
        const std::span<State> dirty = blocks_.dirty_states(job);
        std::ranges::sort(dirty, {}, [&](State state) { return rank_[state]; });
        blocks_.note_places(dirty);
    }
}

}  // namespace ccs
