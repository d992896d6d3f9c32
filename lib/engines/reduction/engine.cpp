#include "engines/reduction/engine.hpp"

#include <cmath>

#include "engines/judge.hpp"
#include "engines/reduction/confluence.hpp"
#include "equiv/relations.hpp"
#include "network/lineup.hpp"

namespace ccs {
namespace {

/// A chain of confluent steps may never end. Any state on it can stand for those before.
constexpr std::size_t longest_chain = 16'384;
/// If so many states show nothing to reduce, plain enumeration will be the quicker.
constexpr std::size_t fair_trial = 4096;

/// Each state that is met stands for the one at the end of its confluent steps, its representative.
/// Only representatives are kept, and each has all its steps. One that lies on a cycle of confluent
/// steps thus gets a silent loop, and puts off no other step for ever.
class ReductionEngine final : public Engine {
public:
    explicit ReductionEngine(const Job& job)
        : job_(job),
          budget_(job.budget()),
          population_(job.program(), job.process()),
          met_(budget_) {
        const Relation reduction = info_of(*job.task.preserved).reduction;
        if (is_weak(reduction) && job.task.want != Task::Want::shortest_run) {
            confluence_.emplace(population_);
        }
        keeps_root_ = is_rooted(reduction);
        number(population_.initial(), none);
    }

    void advance() override {
        // A turn may end within a state, which the next then starts again. So turns grow.
        constexpr std::uint64_t shortest_turn = 4096;
        const std::uint64_t start = budget_.work();
        deadline_ = start + shortest_turn + work_ / 16;
        try {
            if (members_.empty() && keeps_root_) {
                members_.push_back(0);
            } else if (members_.empty()) {
                representative(0);
            }
            while (expanded_ < members_.size() && budget_.work() < deadline_ &&
                   expand(members_[expanded_])) {
                ++expanded_;
            }
        } catch (const InputError& fault) {
            throw ReachedFault(fault, run_to(current_));
        }
        work_ += budget_.work() - start;
        budget_.progress = {Say::exploring, members_.size(), lts_.edges.size()};
    }
    [[nodiscard]] Standing standing() const override {
        if (!members_.empty() && expanded_ == members_.size()) {
            return Standing::done;
        }
        const bool is_futile = !has_reduced_ && met_.size() > fair_trial && !job_.is_forced();
        return is_futile ? Standing::given_up : Standing::running;
    }
    [[nodiscard]] Message report() const override {
        return say(Say::reduced_by, confluence_.has_value(), met_.size(), members_.size(),
                   lts_.edges.size());
    }
    [[nodiscard]] Extent size() const override {
        return {members_.size(), lts_.edges.size(), true, standing() != Standing::done};
    }
    [[nodiscard]] bool outgrows_enumeration() const override {
        // What a component forks need not come to stand in every order.
        constexpr double margin = 4;
        return arrangements_ > margin * static_cast<double>(budget_.limits().max_states);
    }
    [[nodiscard]] std::uint64_t patience() const override {
        return 4 * budget_.limits().max_states;
    }

    const Lts& system() override {
        lts_.labels = population_.network().labels();
        lts_.first.resize(expanded_ + 1);
        lts_.first.resize(std::max<std::size_t>(members_.size(), 1) + 1, lts_.first[expanded_]);
        return lts_;
    }
    [[nodiscard]] std::size_t known() const override { return expanded_; }
    Lts take() override { return copy_of(system(), budget_); }

    // A cycle may leave alike components in each other's places, and is then gone round again.
    std::optional<Run> lift(const Path& stem, const Path& loop) override {
        Run run;
        Lineup lineup(population_);
        follow_chain(0, members_[0], lineup, run.stem);
        follow(stem, lineup, run.stem);
        std::vector<std::pair<Lineup, std::size_t>> laps;
        while (!loop.empty()) {
            const auto earlier =
                std::ranges::find(laps, lineup, &decltype(laps)::value_type::first);
            if (earlier != laps.end()) {
                run.loop.assign(run.stem.begin() + static_cast<std::ptrdiff_t>(earlier->second),
                                run.stem.end());
                run.stem.erase(run.stem.end() - std::ssize(run.loop), run.stem.end());
                break;
            }
            laps.emplace_back(lineup, run.stem.size());
            follow(loop, lineup, run.stem);
        }
        return run;
    }

private:
    /// Of a state that has been met. These are numbers in `met_`.
    struct Links {
        std::uint32_t parent;
        /// After its confluent step.
        std::uint32_t next = none;
        State representative = no_state;
        /// The last chain that it was on.
        std::uint32_t chain = 0;
    };

    std::uint32_t number(const Multiset& state, std::uint32_t parent) {
        const std::uint32_t met = met_.number(state);
        budget_.spend(2 + state.size() / 8);
        if (met == links_.size()) {
            budget_.check_states(met_.size());
            links_.push_back({parent});
            const bool has_twins =
                std::ranges::any_of(state, [](std::uint64_t entry) { return low_half(entry) > 1; });
            has_reduced_ = has_reduced_ || has_twins;
            if (has_twins && !outgrows_enumeration()) {
                arrangements_ += std::exp2(population_.arrangements(state));
            }
        }
        return met;
    }

    bool is_silent(Label label) {
        while (is_hidden_.size() <= label) {
            is_hidden_.push_back(job_.hides(population_.network().label(Label(is_hidden_.size()))));
        }
        return label == tau || is_hidden_[label];
    }

    void list_steps(std::uint32_t met, std::vector<Population::Step>& steps) {
        current_ = met;
        scratch_.assign(met_[met].begin(), met_[met].end());
        population_.list_steps(scratch_, steps);
    }

    std::uint32_t target_of(std::uint32_t met, const Population::Step& step) {
        scratch_.assign(met_[met].begin(), met_[met].end());
        population_.take(step, scratch_);
        if (confluence_) {
            confluence_->note(step);
        }
        return number(scratch_, met);
    }

    /// Finds the state's confluent step, if it has one.
    bool find_next(std::uint32_t met) {
        list_steps(met, chain_steps_);
        const Population::Step* const step = confluence_->find(
            scratch_, chain_steps_, [this](Label label) { return is_silent(label); });
        if (step != nullptr) {
            has_reduced_ = true;
            const std::uint32_t next = target_of(met, *step);
            links_[met].next = next;
        }
        return step != nullptr;
    }

    /// `no_state` if the turn is over first.
    State representative(std::uint32_t met) {
        chain_.clear();
        ++chains_;
        while (confluence_ && links_[met].representative == no_state &&
               links_[met].chain != chains_ && chain_.size() < longest_chain) {
            if (links_[met].next == none) {
                if (!find_next(met)) {
                    break;
                }
                if (budget_.work() > deadline_) {
                    return no_state;
                }
            }
            budget_.spend();
            links_[met].chain = chains_;
            chain_.push_back(std::exchange(met, links_[met].next));
        }
        if (links_[met].representative == no_state) {
            links_[met].representative = State(members_.size());
            members_.push_back(met);
        }
        for (const std::uint32_t earlier : chain_) {
            links_[earlier].representative = links_[met].representative;
        }
        return links_[met].representative;
    }

    /// False if the turn is over first.
    bool expand(std::uint32_t met) {
        list_steps(met, steps_);
        edges_.clear();
        for (const Population::Step& step : steps_) {
            edges_.push_back(
                {is_silent(step.label) ? tau : step.label, representative(target_of(met, step))});
            if (edges_.back().target == no_state) {
                return false;
            }
        }
        make_set(edges_);
        check_transitions(lts_.edges.size() + edges_.size());
        lts_.first.resize(expanded_ + 1);
        lts_.edges.append(edges_);
        lts_.close_state();
        return true;
    }

    /// Takes the first step from a state that `fits`, and gives the state that it leads to.
    template <typename Fits>
    std::uint32_t take_step(std::uint32_t met, Lineup& lineup, std::vector<RunStep>& out,
                            Fits fits) {
        list_steps(met, steps_);
        for (const Population::Step& step : steps_) {
            scratch_.assign(met_[met].begin(), met_[met].end());
            population_.take(step, scratch_);
            if (const std::uint32_t target = met_.find(scratch_);
                target != none && fits(step, target)) {
                out.push_back(lineup.take(step));
                return target;
            }
        }
        throw std::logic_error("a run of the reduced system is not one of the process");
    }

    void follow_chain(std::uint32_t met, std::uint32_t last, Lineup& lineup,
                      std::vector<RunStep>& out) {
        while (met != last) {
            met = take_step(met, lineup, out,
                            [&](const Population::Step& step, std::uint32_t target) {
                                return target == links_[met].next && is_silent(step.label);
                            });
        }
    }

    void follow(const Path& path, Lineup& lineup, std::vector<RunStep>& out) {
        for (const Transition& transition : path) {
            const std::uint32_t met =
                take_step(members_[transition.source], lineup, out,
                          [&](const Population::Step& step, std::uint32_t target) {
                              return links_[target].representative == transition.target &&
                                     (is_silent(step.label) ? tau : step.label) == transition.label;
                          });
            follow_chain(met, members_[transition.target], lineup, out);
        }
    }

    Run run_to(std::uint32_t last) {
        std::vector<std::uint32_t> way;
        for (; last != 0; last = links_[last].parent) {
            way.push_back(last);
        }
        Run run;
        Lineup lineup(population_);
        for (; !way.empty(); way.pop_back()) {
            take_step(links_[way.back()].parent, lineup, run.stem,
                      [&](const Population::Step&, std::uint32_t target) {
                          return target == way.back();
                      });
        }
        return run;
    }

    const Job& job_;
    Budget& budget_;
    Population population_;
    std::optional<Confluence> confluence_;
    /// The congruence sees the first step, so the initial state is then kept apart.
    bool keeps_root_;
    SequenceNumbering<std::uint64_t> met_;
    Array<Links> links_;
    /// For each state of the system, its number in `met_`.
    Array<std::uint32_t> members_;
    std::size_t expanded_ = 0;
    std::uint32_t current_ = 0;
    std::uint32_t chains_ = 0;
    std::uint64_t work_ = 0;
    std::uint64_t deadline_ = 0;
    bool has_reduced_ = false;
    double arrangements_ = 0;
    std::vector<bool> is_hidden_;

    Multiset scratch_;
    std::vector<Population::Step> steps_;
    std::vector<Population::Step> chain_steps_;
    std::vector<std::uint32_t> chain_;
    std::vector<Edge> edges_;
};

}  // namespace

std::unique_ptr<Engine> reduction_engine(const Job& job) {
    if (!job.task.preserved) {
        return nullptr;
    }
    return judged(std::make_unique<ReductionEngine>(job), job);
}

}  // namespace ccs
