#include "equiv/refine.hpp"

#include <algorithm>
#include <deque>
#include <optional>

#include "equiv/colours.hpp"
#include "equiv/worklist.hpp"

namespace ccs {
namespace {

Blocks initial_blocks(const ObservedLts& observed, const Array<std::uint32_t>& colours,
                      Budget& budget) {
    Array<State> states;
    budget.claim(observed.lts.size() * 4);
    if (!colours.empty()) {
        const Array<std::uint64_t> sorted = sorted_by_colour(colours, budget);
        states.resize(sorted.size());
        std::ranges::transform(sorted, states.begin(),
                               [](std::uint64_t key) { return State(low_half(key)); });
        return {std::move(states),
                [&](std::size_t at) { return high_half(sorted[at]) != high_half(sorted[at - 1]); },
                budget};
    }
    states.append(observed.order);
    for (State state(states.size()); state < observed.lts.size(); ++state) {
        states.push_back(state);
    }
    return {std::move(states), [](std::size_t /*at*/) { return false; }, budget};
}

class Refiner {
public:
    Refiner(const ObservedLts& observed, const Array<std::uint32_t>& colours, bool in_step,
            Budget& budget)
        : observed_(observed),
          in_step_(in_step),
          budget_(budget),
          blocks_(initial_blocks(observed, colours, budget)) {
        for (unsigned worker = 0; worker < budget.workers().count(); ++worker) {
            workers_.push_back(
                {{observed, blocks_.block_of.data(), blocks_.part_of.data(), budget}, {}});
        }
        add_whole_blocks(Block(0), observed.lts.size(), jobs_);
    }

    [[nodiscard]] bool is_stable() const { return jobs_.empty(); }
    [[nodiscard]] Blocks& blocks() { return blocks_; }
    [[nodiscard]] std::span<const Blocks::Job> jobs() const { return jobs_; }

    void split() {
        std::size_t dirty = 0;
        task_starts_.assign(1, 0);
        for (std::size_t job = 0; job < jobs_.size(); ++job) {
            dirty += jobs_[job].dirty;
            if (dirty / task_size >= task_starts_.size() || job + 1 == jobs_.size()) {
                task_starts_.push_back(job + 1);
            }
        }
        const std::size_t tasks = task_starts_.size() - 1;
        budget_.workers().run(tasks, dirty * 4, [this](std::size_t task, unsigned worker) {
            for (Blocks::Job& job : jobs_of(task)) {
                if (worklist_) {
                    worklist_->arrange(job);
                }
                const std::size_t parts =
                    workers_[worker].signatures.classify(blocks_.dirty_states(job));
                blocks_.split(job, parts, workers_[worker].scratch);
            }
        });
        budget_.workers().run(tasks, dirty, [this](std::size_t task, unsigned /*worker*/) {
            for (const Blocks::Job& job : jobs_of(task)) {
                blocks_.rename(job);
            }
        });
        work_ = 0;
        for (Worker& worker : workers_) {
            work_ += worker.signatures.take_work();
        }
        budget_.spend(work_);
    }

    void plan_next_round() {
        if (!worklist_ && plan_sweep()) {
            return;
        }
        if (!worklist_) {
            worklist_.emplace(observed_, blocks_, in_step_, budget_);
        }
        worklist_->mark_after(jobs_);
        worklist_->next_round(jobs_);
    }

private:
    /// States: enough to outweigh the handing out of a task, and few enough to share a round
    /// evenly.
    static constexpr std::size_t task_size = 2048;

    struct alignas(64) Worker {
        Signatures signatures;
        Blocks::Scratch scratch;
    };

    std::span<Blocks::Job> jobs_of(std::size_t task) {
        return std::span(jobs_).subspan(task_starts_[task],
                                        task_starts_[task + 1] - task_starts_[task]);
    }

    void add_whole_blocks(Block from, std::size_t to, std::vector<Blocks::Job>& jobs) const {
        for (Block block = from; block < to; block = blocks_.next(block)) {
            if (blocks_.size(block) > 1) {
                jobs.push_back({block, static_cast<std::uint32_t>(blocks_.size(block))});
            }
        }
    }

    /// A sweep pays for itself if enough states move. A few that do not are cheaper than reversing
    /// the edges, and are often the last.
    bool plan_sweep() {
        // In the worklist, a moved state costs a cache miss for each edge, which is some tens of
        // times what a sweep pays for it. The value affects only the time.
        constexpr std::size_t worth_per_move = 32;
        // Reversing the edges costs a few sweeps, so that many may be wasted first. Colouring has
        // already done the first sweeps of a strong refinement.
        const std::size_t idle_sweeps = observed_.observation == Observation::branching ? 7 : 1;
        std::size_t moved = 0;
        for (const Blocks::Job& job : jobs_) {
            moved += blocks_.moved_states(job).size();
        }
        const std::size_t whole = observed_.lts.size() + observed_.lts.edges.size();
        if (moved * worth_per_move * (whole / observed_.lts.size()) < work_) {
            wasted_ += work_;
        }
        if (moved != 0 && wasted_ > idle_sweeps * whole) {
            return false;
        }
        std::vector<Blocks::Job> next;
        for (const Blocks::Job& job : std::span(jobs_).first(moved == 0 ? 0 : jobs_.size())) {
            add_whole_blocks(job.block, job.end, next);
        }
        jobs_ = std::move(next);
        return true;
    }

    ObservedLts observed_;
    bool in_step_;
    Budget& budget_;
    Blocks blocks_;
    std::deque<Worker> workers_;
    std::optional<Worklist> worklist_;
    std::vector<Blocks::Job> jobs_;
    std::vector<std::size_t> task_starts_;
    std::size_t work_ = 0;
    std::size_t wasted_ = 0;
};

}  // namespace

Partition refine(const ObservedLts& observed, Budget& budget, const Array<std::uint32_t>& colours) {
    Array<State> block_of;
    {
        Refiner refiner(observed, colours, false, budget);
        for (; !refiner.is_stable(); refiner.plan_next_round()) {
            refiner.split();
        }
        block_of.resize(observed.lts.size());
        std::ranges::transform(refiner.blocks().block_of, block_of.begin(),
                               [](Block block) { return State(block); });
    }
    return in_state_order(std::move(block_of), budget);
}

Separation::Separation(const ObservedLts& observed, State left, State right, Budget& budget) {
    Refiner refiner(observed, {}, true, budget);
    Blocks& blocks = refiner.blocks();
    budget.claim(observed.lts.size() * sizeof(Origin));
    origins_.resize(observed.lts.size(), {});
    for (std::uint32_t round = 1; !refiner.is_stable(); ++round, refiner.plan_next_round()) {
        refiner.split();
        for (const Blocks::Job& job : refiner.jobs()) {
            for (Block part = blocks.next(job.block); part < job.end; part = blocks.next(part)) {
                origins_[part] = {job.block, round};
            }
        }
        if (blocks.block_of[left] != blocks.block_of[right]) {
            break;
        }
    }
    block_of_ = std::move(blocks.block_of);
}

std::uint32_t Separation::round(State one, State other) const {
    Block first = block_of_[one];
    Block second = block_of_[other];
    std::uint32_t round = none;
    while (first != second) {
        Block& younger = origins_[first].round >= origins_[second].round ? first : second;
        round = origins_[younger].round;
        younger = origins_[younger].parent;
    }
    return round;
}

}  // namespace ccs
