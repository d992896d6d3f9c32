#include "engines/symbolic/engine.hpp"

#include "engines/symbolic/satisfier.hpp"
#include "engines/symbolic/starvation.hpp"
#include "engines/symbolic/waits.hpp"

namespace ccs {
namespace {

class SymbolicEngine final : public Engine {
public:
    /// `merged` is null, or the network with its waiting loops merged.
    SymbolicEngine(const Job& job, std::unique_ptr<TermNetwork> network,
                   std::unique_ptr<WaitsMerged> merged)
        : task_(job.task),
          budget_(job.budget()),
          network_(std::move(network)),
          merged_(std::move(merged)),
          sets_(*network_, merged_ ? static_cast<Network&>(*merged_) : *network_) {}

    void advance() override {
        // Each turn starts with a replay, so turns grow with the work.
        constexpr std::uint64_t shortest_turn = 20'000;
        constexpr std::uint64_t longest_turn = 200'000'000;
        const std::uint64_t start = budget_.work();
        try {
            if (!is_faulty_ && sets_.events().fault() && task_.want != Task::Want::shortest_run) {
                is_faulty_ = true;
                sets_.clear_journal();
            }
            sets_.start_turn(std::min(shortest_turn + work_ / 4, longest_turn));
            work();
        } catch (const Sets::Pause&) {
            if (!is_outgrown_ && task_.want != Task::Want::shortest_run) {
                is_outgrown_ = sets_.unfinished_size() > static_cast<double>(most_states());
            }
        }
        work_ += budget_.work() - start;
        const bool is_too_coarse =
            merged_ && (sets_.events().fault() || (finding_ && !finding_->holds));
        if (is_too_coarse || (standing_ == Standing::running && work_ > most_work())) {
            standing_ = Standing::given_up;
        }
    }
    [[nodiscard]] Standing standing() const override { return standing_; }
    [[nodiscard]] Message report() const override {
        return say(Say::saturated, sets_.depth(), merged_ != nullptr, sets_.nodes_made());
    }
    [[nodiscard]] Extent size() const override { return size_; }
    [[nodiscard]] bool outgrows_enumeration() const override { return is_outgrown_ && !merged_; }
    /// A system that is infinite keeps finding local states, and one that is only large does not.
    [[nodiscard]] std::uint64_t patience() const override {
        constexpr std::uint64_t states_per_local = 100;
        return sets_.events().described() < most_states() / states_per_local ? most_work() : 0;
    }

private:
    [[nodiscard]] std::uint64_t most_states() const { return budget_.limits().max_states; }
    /// About ten minutes under the usual limit.
    [[nodiscard]] std::uint64_t most_work() const { return 2'000'000 + 200 * most_states(); }

    void work() {
        if (is_faulty_) {
            throw_fault();
        }
        if (task_.want == Task::Want::shortest_run) {
            seek_shortest();
            return;
        }
        // A run that breaks a safety formula can be looked for without knowing all that is
        // reachable.
        const bool needs_all =
            task_.want == Task::Want::verdict || !task_.question->obligations.is_safety();
        const Set start = sets_.just(sets_.initial());
        const Set reachable = needs_all ? sets_.image(Sets::Kind::descendants, {}, start) : start;
        if (sets_.events().fault()) {
            return;
        }
        is_outgrown_ = sets_.is_larger(reachable, most_states());
        const Question* const question = task_.question;
        if (question != nullptr && question->is_fair() && network_->has_forked()) {
            standing_ = Standing::given_up;
            return;
        }
        if (question != nullptr) {
            finding_ = question->response ? decide_leadsto(reachable) : decide_formula(reachable);
        }
        if (task_.want == Task::Want::verdict) {
            size_ = sets_.count(reachable);
            size_.reduced = merged_ != nullptr;
        }
        lts_.labels = network_->labels();
        standing_ = sets_.events().fault() ? Standing::given_up : Standing::done;
    }

    Finding decide_formula(Set reachable) {
        Satisfier satisfier(sets_, *task_.question, reachable);
        if (task_.want == Task::Want::verdict) {
            return satisfier.decide(!merged_);
        }
        std::optional<Run> run = satisfier.refutation();
        return {!run, std::move(run)};
    }

    Finding decide_leadsto(Set reachable) {
        SymbolicStarvation starvation(sets_, *task_.question->response, reachable);
        if (task_.want == Task::Want::verdict || !starvation.is_possible()) {
            return {!starvation.is_possible()};
        }
        return {false, starvation.run()};
    }

    /// By breadth. Where that cannot find the run, it still tells whether enumeration could.
    void seek_shortest() {
        if (task_.question->obligations.is_safety()) {
            const auto goes_on = [this](Set reached, std::size_t steps) {
                is_outgrown_ = sets_.is_larger(reached, most_states()) || is_outgrown_;
                return steps < task_.longest;
            };
            if (std::optional<Run> run =
                    Satisfier(sets_, *task_.question, nothing).refutation(goes_on)) {
                run->is_shortest = true;
                finding_ = {false, std::move(run)};
            }
        } else {
            is_outgrown_ = is_crowded_within(task_.longest);
        }
        // A state with a fault looks like one without moves.
        standing_ = finding_ && !sets_.events().fault() ? Standing::done : Standing::given_up;
    }

    /// Whether more states than enumeration may keep lie within so many steps of the start.
    bool is_crowded_within(std::size_t steps) {
        Set reached = sets_.just(sets_.initial());
        for (Set frontier = reached; steps > 0 && frontier != nothing; --steps) {
            frontier = sets_.minus(sets_.image(Sets::Kind::successors, {}, frontier), reached);
            reached = sets_.unite(reached, frontier);
            if (sets_.is_larger(reached, most_states())) {
                return true;
            }
        }
        return false;
    }

    [[noreturn]] void throw_fault() {
        const Events::Fault& fault = *sets_.events().fault();
        const auto goals = [&](std::size_t /*place*/, Set states) {
            return sets_.where(states, fault.level, fault.local);
        };
        Trail trail{sets_.initial()};
        extend(sets_, {1, {{0, {}, 0}}, goals}, trail).value();
        is_outgrown_ = is_crowded_within(trail.hops.size());
        throw ReachedFault(fault.error, run_of(sets_, trail));
    }

    const Task& task_;
    Budget& budget_;
    std::unique_ptr<TermNetwork> network_;
    std::unique_ptr<WaitsMerged> merged_;
    Sets sets_;
    std::uint64_t work_ = 0;
    Standing standing_ = Standing::running;
    bool is_faulty_ = false;
    bool is_outgrown_ = false;
    Extent size_{0, 0, false, true};
};

}  // namespace

std::unique_ptr<Engine> symbolic_engine(const Job& job) {
    if (job.task.question == nullptr && job.task.keep != Generator::Keep::counts) {
        return nullptr;
    }
    return std::make_unique<SymbolicEngine>(
        job, std::make_unique<TermNetwork>(job.program(), job.process()), nullptr);
}

std::unique_ptr<Engine> abstraction_engine(const Job& job) {
    const Question* const question = job.task.question;
    if (question == nullptr || !question->obligations.only_forbids() ||
        job.task.want != Task::Want::verdict) {
        return nullptr;
    }
    auto network = std::make_unique<TermNetwork>(job.program(), job.process());
    auto merged = std::make_unique<WaitsMerged>(*network);
    if (!merged->merges_any() && !job.is_forced()) {
        return nullptr;
    }
    return std::make_unique<SymbolicEngine>(job, std::move(network), std::move(merged));
}

}  // namespace ccs
