#include "engines/cluster/engine.hpp"

#include "engines/cluster/aut_sink.hpp"
#include "engines/cluster/cluster.hpp"
#include "engines/cluster/quotient.hpp"
#include "engines/cluster/watched.hpp"
#include "equiv/relations.hpp"
#include "logic/checker.hpp"

namespace ccs::cluster {
namespace {

/// A quotient says nothing until it is whole, and a system may be infinite. So the leader first
/// looks at the start by itself, for about this much work, as the other tools would.
constexpr std::uint64_t first_look = 1'000'000;

class ClusterEngine final : public Engine {
public:
    ClusterEngine(const Job& job, Leader& leader)
        : job_(job), leader_(leader), budget_(job.budget()), question_(job.task.question) {
        if (question_ != nullptr) {
            if (std::ranges::any_of(question_->tests, &StateTest::is_fair)) {
                throw LimitError(say(Say::cluster_lacks_fairness));
            }
            watched_ = Watched::of(*question_, budget_);
        }
        if (needs_quotient() && (question_ == nullptr || question_->tests.empty())) {
            start_.emplace(job.network, Generator::Keep::transitions);
        }
    }

    void advance() override {
        if (looks_on()) {
            look_at_start();
        } else if (needs_quotient()) {
            build_quotient();
        } else {
            explore();
        }
    }
    [[nodiscard]] Standing standing() const override {
        return is_done_ ? Standing::done : Standing::running;
    }
    [[nodiscard]] Message report() const override { return report_; }
    [[nodiscard]] Extent size() const override { return size_; }
    const Lts& system() override { return start_ ? start_->explored() : lts_; }
    [[nodiscard]] std::size_t known() const override {
        return start_ ? start_->expanded() : known_;
    }

private:
    [[nodiscard]] bool needs_quotient() const {
        return !watched_ && job_.task.keep != Generator::Keep::counts;
    }

    /// An order cannot be broken off, so none is given for an attempt whose work is capped.
    [[nodiscard]] bool looks_on() const {
        return start_ && !start_->is_complete() && (work_ < first_look || budget_.is_capped());
    }

    void look_at_start() {
        const std::uint64_t before = budget_.work();
        try {
            start_->advance();
        } catch (const Exhausted&) {
            throw;
        } catch (const LimitError&) {
            judge_start();
            if (!is_done_) {
                throw;
            }
            return;
        }
        work_ += budget_.work() - before;
        size_ = {start_->states(), start_->transitions(), false, true};
        if (!looks_on() && !start_->is_complete()) {
            judge_start();
        }
    }

    void judge_start() {
        size_ = start_->size();
        if (question_ == nullptr) {
            return;
        }
        const auto holds = [&](bool assumed) {
            PartialModel model(start_->explored(), budget_, start_->expanded(), assumed);
            return Checker(question_->formula, model).holds(question_->root, model.lts.initial);
        };
        if (const bool must_hold = holds(false);
            must_hold || (!question_->is_fair() && !holds(true))) {
            report_ = start_->report();
            finding_ = {must_hold};
            is_done_ = true;
        }
    }

    Run run_of(const Outcome& outcome) const {
        Run run{.is_shortest = true};
        for (const Outcome::Hop& hop : outcome.run) {
            run.stem.push_back(
                {job_.network.label(hop.label), job_.network.assemble(hop.target), {}});
        }
        return run;
    }

    /// Throws the fault or the limit that the ranks have come to.
    Outcome carry_out(const Order& order, Sink* sink) {
        Teacher teacher(job_.network, watched_ ? &watched_->question : question_,
                        watched_ ? &watched_->obligations : nullptr);
        const Outcome outcome = lead(leader_.ranks, budget_.host(), order, teacher, sink, size_);
        size_ = {outcome.size.states, outcome.size.transitions, false, outcome.size.partial};
        report_ = say(Say::cluster_generated, size_.states, size_.transitions, !size_.partial,
                      leader_.ranks.count(), outcome.fullest, outcome.bytes_sent);
        if (outcome.end == Outcome::End::state_limit) {
            throw LimitError(say(Say::state_limit, order.settings.max_states));
        }
        if (outcome.end == Outcome::End::setback) {
            try {
                std::rethrow_exception(teacher.caught(outcome.failure));
            } catch (const InputError& fault) {
                throw ReachedFault(fault, run_of(outcome));
            }
        }
        if (order.reduction) {
            size_ = {outcome.quotient.states, outcome.quotient.transitions, true};
            report_ = say(Say::cluster_reduced, report_, name_of(*order.reduction), size_.states,
                          size_.transitions);
        }
        return outcome;
    }

    void explore() {
        std::optional<AutSink> sink;
        if (leader_.output != nullptr) {
            sink.emplace(job_.network, *leader_.output, leader_.is_for_cadp);
        }
        const Outcome outcome =
            carry_out({.settings = leader_.settings,
                       .reduction = watched_ ? std::nullopt : job_.task.preserved,
                       .is_streamed = sink.has_value(),
                       .may_settle_early = watched_ && watched_->may_settle_early()},
                      sink ? &*sink : nullptr);
        lts_.labels = job_.network.labels();
        if (watched_) {
            const bool is_broken = outcome.end == Outcome::End::broken;
            finding_ = is_broken && !watched_->is_negated
                           ? Finding{false, run_of(outcome)}
                           : Finding{is_broken == watched_->is_negated};
        }
        is_done_ = true;
    }

    void build_quotient() {
        const std::size_t tests = question_ != nullptr ? question_->tests.size() : 0;
        const Relation reduction =
            tests != 0 ? Relation::strong : info_of(*job_.task.preserved).reduction;
        // If a limit is reached, this is what there is.
        if (start_) {
            known_ = start_->expanded();
            lts_ = start_->take();
            start_.reset();
        }
        Gatherer quotient(budget_);
        const Outcome outcome =
            carry_out({.settings = leader_.settings,
                       .reduction = is_rooted(reduction) ? Relation::branching : reduction,
                       .is_streamed = true},
                      &quotient);
        lts_ = std::move(quotient.lts);
        std::vector<Array<std::uint8_t>> truths = take_out_tests(tests);
        lts_.labels = job_.network.labels();
        if (is_rooted(reduction) && outcome.root_idles) {
            lts_.edges.push_back({tau, std::exchange(lts_.initial, State(lts_.size()))});
            lts_.close_state();
            keep_reachable(lts_, budget_);
        }
        size_ = {lts_.size(), lts_.edges.size(), true};
        known_ = lts_.size();
        if (question_ != nullptr) {
            decide(std::move(truths));
        }
        is_done_ = true;
    }

    /// Gives where each state test is true, and leaves the edges with the network's labels.
    std::vector<Array<std::uint8_t>> take_out_tests(std::size_t tests) {
        std::vector<Array<std::uint8_t>> truths(
            tests, Array<std::uint8_t>(tests == 0 ? 0 : lts_.size(), 0));
        if (tests != 0) {
            lts_ = build_lts(lts_.size(), budget_, [&](State state, std::vector<Edge>& out) {
                for (const Edge& edge : lts_.out(state)) {
                    if (edge.label != tau && edge.label <= tests) {
                        truths[edge.label - 1][state] = 1;
                    } else {
                        out.push_back(
                            {edge.label == tau ? tau : Label(edge.label - tests), edge.target});
                    }
                }
            });
        }
        return truths;
    }

    void decide(std::vector<Array<std::uint8_t>> truths) {
        budget_.progress.activity = Say::checking;
        PartialModel model(lts_, budget_);
        Checker checker(question_->formula, model);
        for (std::size_t at = 0; at < truths.size(); ++at) {
            checker.assume(question_->tests[at].node, std::move(truths[at]));
        }
        const bool holds = checker.holds(question_->root, lts_.initial);
        // A quotient does not say who could have moved.
        if (!holds && question_->response && question_->is_fair()) {
            throw LimitError(say(Say::cluster_lacks_fairness));
        }
        finding_ = {holds};
    }

    const Job& job_;
    Leader& leader_;
    Budget& budget_;
    const Question* question_;
    std::unique_ptr<Watched> watched_;
    std::optional<Generator> start_;
    std::uint64_t work_ = 0;
    std::size_t known_ = 0;
    Extent size_;
    Message report_;
    bool is_done_ = false;
};

}  // namespace

Leader::Leader(Ranks& its_ranks)
    : ranks(its_ranks),
      entrant{.name = engine_name,
              .make = [this](const Job& job) -> std::unique_ptr<Engine> {
                  const bool can_serve = job.task.keep == Generator::Keep::counts
                                             ? can_stream(job.task.preserved)
                                             : job.task.preserved.has_value();
                  return can_serve ? std::make_unique<ClusterEngine>(job, *this) : nullptr;
              },
              .weights = {1, 1, 1},
              .delay = 0,
              .finds_runs = false} {}

bool Leader::can_stream(std::optional<Relation> relation) {
    return !relation || (info_of(*relation).reduction == relation && !is_rooted(*relation));
}

}  // namespace ccs::cluster
