#include "engines/explicit/watcher.hpp"

#include "logic/monitor.hpp"

namespace ccs {
namespace {

/// Each state has a duty, to which every edge adds what the duty of its source hands on. A state
/// whose duty grows after it has been expanded is expanded again.
class Watcher final : public Engine {
public:
    explicit Watcher(const Job& job)
        : network_(job.network),
          budget_(job.budget()),
          generator_(job.network, Generator::Keep::batch),
          monitor_(
              job.task.question->formula, job.task.question->obligations,
              [&job](Label label) -> const ActionLabel& { return job.network.label(label); },
              budget_),
          least_(job.task.question->obligations.is_invariant() ? Monitor::initial : Monitor::idle),
          duties_(1, Monitor::initial),
          parents_(job.task.want == Task::Want::verdict ? 0 : 1, no_state) {}

    void advance() override {
        // Small systems are finished first, so their faults are always reported.
        constexpr std::size_t small = 200'000;
        try {
            watch_batch();
        } catch (const Exhausted&) {
            throw;
        } catch (const LimitError&) {
            if (generator_.expanded() > watched_) {
                watch_edges();
            }
            if (!is_broken_) {
                throw;
            }
            finding_ = {false, run()};
        }
        if (generator_.is_complete() || (is_broken_ && work_ > small)) {
            lts_.labels = network_.labels();
            finding_ = {!is_broken_, run()};
        }
    }
    [[nodiscard]] Standing standing() const override {
        return finding_ ? Standing::done : Standing::running;
    }
    [[nodiscard]] Message report() const override { return generator_.report(); }
    [[nodiscard]] Extent size() const override { return generator_.size(); }

private:
    void watch_batch() {
        const std::uint64_t before = budget_.work();
        generator_.advance();
        watch_edges();
        work_ += budget_.work() - before;
    }

    void watch_edges() {
        const Lts& batch = generator_.batch();
        for (State at; at < batch.size() && !is_broken_; ++at) {
            for (const Edge& edge :
                 batch.out(at).first(parents_.empty() ? 0 : batch.out(at).size())) {
                if (edge.target == parents_.size()) {
                    parents_.push_back(State(watched_));
                }
            }
            watch(State(watched_++), batch.out(at));
            watch_grown();
        }
        watched_ = generator_.expanded();
    }

    void watch_grown() {
        while (!grown_.empty() && !is_broken_) {
            const State state = grown_.pop_back();
            const std::vector<Edge> edges = generator_.edges_of(state);
            budget_.spend(8 * (1 + edges.size()));
            watch(state, edges);
        }
    }

    void watch(State state, std::span<const Edge> edges) {
        const Monitor::Duty duty = state < duties_.size() ? duties_[state] : least_;
        is_broken_ = monitor_.is_broken(duty, edges);
        last_ = state;
        for (const Edge& edge : edges) {
            const Monitor::Duty next = monitor_.after(duty, edge.label);
            if (next == least_) {
                continue;
            }
            Monitor::Duty& theirs = duties_.grow_to(edge.target, least_);
            const Monitor::Duty before = std::exchange(theirs, monitor_.both(theirs, next));
            if (theirs != before && edge.target < watched_) {
                grown_.push_back(edge.target);
            }
        }
    }

    /// Every violation nearer to the start would have been met first, so it is a shortest.
    std::optional<Run> run() {
        if (!is_broken_ || parents_.empty()) {
            return std::nullopt;
        }
        std::vector<State> way;
        for (State state = last_; state != 0; state = parents_[state]) {
            way.push_back(state);
        }
        Run run{.is_shortest = true};
        Monitor::Duty duty = Monitor::initial;
        for (; !way.empty(); way.pop_back()) {
            const std::vector<Edge> edges = generator_.edges_of(parents_[way.back()]);
            const Label label = std::ranges::find(edges, way.back(), &Edge::target)->label;
            run.stem.push_back(
                {network_.label(label), network_.assemble(generator_.locals(way.back())), {}});
            duty = monitor_.after(duty, label);
        }
        return monitor_.is_broken(duty, generator_.edges_of(last_)) ? std::optional(run)
                                                                    : std::nullopt;
    }

    TermNetwork& network_;
    Budget& budget_;
    Generator generator_;
    Monitor monitor_;
    /// What every state has, and those past the end of `duties_` have alone.
    Monitor::Duty least_;
    Array<Monitor::Duty> duties_;
    Array<State> parents_;
    Array<State> grown_;
    State last_;
    std::size_t watched_ = 0;
    std::uint64_t work_ = 0;
    bool is_broken_ = false;
};

}  // namespace

std::unique_ptr<Engine> watching_engine(const Job& job) {
    return std::make_unique<Watcher>(job);
}

}  // namespace ccs
