#include "engines/search/engine.hpp"

#include <bit>

#include "logic/monitor.hpp"
#include "network/lineup.hpp"

namespace ccs {
namespace {

/// Each walk ranks the steps in a way of its own, and mostly takes the best. A fault that needs
/// many components to do the same thing is then likely on some walk, where fair dice would never
/// meet it.
class SearchEngine final : public Engine {
public:
    explicit SearchEngine(const Job& job)
        : budget_(job.budget()),
          population_(job.program(), job.process()),
          monitor_(
              job.task.question->formula, job.task.question->obligations,
              [this](Label label) -> const ActionLabel& {
                  return population_.network().label(label);
              },
              budget_),
          seen_(budget_) {
        start_walk();
    }

    void advance() override {
        constexpr std::uint64_t turn = 4096;
        for (const std::uint64_t start = budget_.work();
             !finding_ && budget_.work() - start < turn;) {
            try {
                population_.list_steps(state_, steps_);
            } catch (const InputError& fault) {
                throw ReachedFault(fault, run());
            }
            edges_.clear();
            for (const Population::Step& step : steps_) {
                edges_.push_back({step.label, no_state});
            }
            if (monitor_.is_broken(duty_, edges_)) {
                finding_ = {false, run()};
            } else if (steps_.empty() || duty_ == Monitor::idle || left_-- == 0) {
                start_walk();
            } else {
                walk_on(choose());
            }
        }
    }
    [[nodiscard]] Standing standing() const override {
        const bool is_spent = taken_ > budget_.limits().max_states;
        return finding_ ? Standing::done : is_spent ? Standing::given_up : Standing::running;
    }
    [[nodiscard]] Message report() const override { return say(Say::searched, taken_, walks_); }
    [[nodiscard]] Extent size() const override { return {taken_ + 1, taken_, false, true}; }

private:
    enum class Ranking : std::uint8_t {
        /// All steps are equally likely.
        even,
        /// Those of some components go first.
        by_component,
        /// Those on some channels go first, whatever their indices.
        by_family,
        /// Those that have been taken least often go first.
        by_novelty,
    };
    static constexpr unsigned rankings = 4;

    std::uint64_t random() { return mix(0, ++dice_); }

    /// The lengths are 1, 2, 1, 4, 1, 2, 1, 8 and so on times the shortest, so that each length
    /// gets the same share of the work.
    void start_walk() {
        const std::uint64_t shortest = 32 + 4 * population_.network().size();
        ranking_ = static_cast<Ranking>(walks_ % rankings);
        left_ = shortest << std::countr_zero(walks_++ / rankings + 1);
        salt_ = random();
        taken_ += 1;
        state_ = population_.initial();
        duty_ = Monitor::initial;
        walk_.clear();
        seen_ = KeyNumbering(budget_);
        places_.clear();
        remember();
    }

    /// The lower, the sooner. Ties are broken at random.
    std::uint32_t rank(const Population::Step& step) {
        switch (ranking_) {
            case Ranking::even: return 0;
            case Ranking::by_component: return high_half(mix(salt_, step.movers[0]));
            case Ranking::by_family:
                return high_half(mix(
                    salt_, step.end == none ? none : population_.network().family_of(step.end)));
            case Ranking::by_novelty: break;
        }
        return uses_.grow_to(step.targets[0], 0) +
               (step.targets[1] == no_token ? 0 : uses_.grow_to(step.targets[1], 0));
    }

    const Population::Step& choose() {
        // A walk that has come back to a state would otherwise go round for ever.
        if (std::exchange(has_come_back_, false)) {
            return steps_[random() % steps_.size()];
        }
        const Population::Step* best = nullptr;
        std::uint64_t lowest = UINT64_MAX;
        for (const Population::Step& step : steps_) {
            if (const std::uint64_t key = pack(rank(step), low_half(random())); key <= lowest) {
                lowest = key;
                best = &step;
            }
        }
        return *best;
    }

    void walk_on(const Population::Step& step) {
        for (const Token target : step.targets) {
            if (target != no_token) {
                ++uses_.grow_to(target, 0);
            }
        }
        population_.take(step, state_);
        duty_ = monitor_.after(duty_, step.label);
        walk_.push_back({step, 0});
        ++taken_;
        remember();
    }

    /// Notes where the walk was first in this state, so that its loops can be cut out.
    void remember() {
        const std::uint32_t state = seen_.number(mix(hash_of<std::uint64_t>(state_), duty_));
        has_come_back_ = state < places_.size();
        if (!has_come_back_) {
            places_.push_back(walk_.size());
        }
        if (!walk_.empty()) {
            walk_.back().first_visit = places_[state];
        }
    }

    Run run() {
        std::vector<Population::Step> steps;
        for (std::size_t length = walk_.size(); length > 0;) {
            if (walk_[length - 1].first_visit < length) {
                length = walk_[length - 1].first_visit;
            } else {
                steps.push_back(walk_[--length].step);
            }
        }
        Run run;
        Lineup lineup(population_);
        for (; !steps.empty(); steps.pop_back()) {
            run.stem.push_back(lineup.take(steps.back()));
        }
        return run;
    }

    struct Taken {
        Population::Step step;
        /// The length of the walk when it first came to the step's target.
        std::size_t first_visit;
    };

    Budget& budget_;
    Population population_;
    Monitor monitor_;
    std::uint64_t dice_ = 0;
    std::uint64_t walks_ = 0;
    std::uint64_t taken_ = 0;
    /// By token.
    Array<std::uint32_t> uses_;

    Ranking ranking_ = Ranking::even;
    std::uint64_t salt_ = 0;
    std::uint64_t left_ = 0;
    Multiset state_;
    Monitor::Duty duty_;
    bool has_come_back_ = false;
    Array<Taken> walk_;
    /// Hashes of the walk's states. A collision could only give a run that fails its replay.
    KeyNumbering seen_;
    Array<std::size_t> places_;
    std::vector<Population::Step> steps_;
    std::vector<Edge> edges_;
};

}  // namespace

std::unique_ptr<Engine> search_engine(const Job& job) {
    if (job.task.question == nullptr || !job.task.question->obligations.is_safety() ||
        job.task.want == Task::Want::shortest_run) {
        return nullptr;
    }
    return std::make_unique<SearchEngine>(job);
}

}  // namespace ccs
