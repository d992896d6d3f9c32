#include "workspace/state_tests.hpp"

#include <algorithm>
#include <map>

#include "evidence/attribution.hpp"
#include "evidence/fragment.hpp"
#include "evidence/refutation.hpp"
#include "network/observer.hpp"
#include "semantics/ends.hpp"
#include "workspace/inquiry.hpp"

namespace ccs {

namespace {

/// The same states and edges, with one label for each text and so without the movers.
Lts without_movers(const Lts& attributed, Budget& budget) {
    StringNumbering texts(budget);
    texts.number("tau");
    std::vector<ActionLabel> labels = {ActionLabel("tau")};
    std::vector<Label> plain;
    for (const ActionLabel& label : attributed.labels) {
        labels.resize(std::max<std::size_t>(labels.size(),
                                            plain.emplace_back(texts.number(label.text())) + 1),
                      label);
    }
    Lts lts = build_lts(attributed.size(), budget, [&](State state, std::vector<Edge>& out) {
        for (const Edge& edge : attributed.out(state)) {
            out.push_back({plain[edge.label], edge.target});
        }
    });
    lts.labels = std::move(labels);
    return lts;
}

class StateCheck {
public:
    StateCheck(Program& program, Process process, Formula formula, const Reading& reading,
               Answer& result)
        : program_(program),
          budget_(program.terms.budget()),
          process_(process),
          fairness_(reading.fairness),
          compiler_(program, graph_, reading),
          root_(compiler_.compile(formula)),
          ends_(program.terms, program.unfolder),
          result_(result) {}

    void run(const Approach& approach) {
        constexpr unsigned growth = 8;
        Question question(graph_, root_, budget_);
        question.tests = compiler_.state_tests;
        question.fairness = fairness_;
        Inquiry(program_, process_, question, approach,
                {[this](StateSpace& space) { return decide(space); },
                 [this](StateSpace& /*space*/) { explain(); },
                 [this](const Run& run) { explain_run(run); },
                 [](const std::vector<ActionLabel>& /*labels*/) {}, growth})
            .answer(result_);
    }

private:
    // In a part of the system only a test's falsity is certain, which helps if it is not negated.
    // A condition is certain either way.
    std::optional<bool> decide(StateSpace& space) {
        if (space.is_done()) {
            return holds(space);
        }
        const auto helps = [](const StateTest& test) {
            return test.is_positive || test.is_condition();
        };
        return std::ranges::all_of(compiler_.state_tests, helps) && !holds(space)
                   ? std::optional(false)
                   : std::nullopt;
    }

    Array<std::uint8_t> observed(StateSpace& space, const StateTest& test) {
        Observer observer(space.network(), Term(test.condition));
        Array<std::uint8_t> truth(model_->lts.size(), 1);
        for (State state; state < attribution_->states(); ++state) {
            budget_.spend();
            const std::optional<bool> is_true =
                observer.truth_in(space.generator().locals(attribution_->origin(state)));
            truth[state] = is_true.value_or(test.is_positive) == test.is_positive ? 1 : 0;
        }
        return truth;
    }

    bool holds(StateSpace& space) {
        budget_.progress.activity = Say::checking;
        checker_.reset();
        untils_.clear();
        const AttributedLts& system = attribution_.emplace(space, fairness_).system();
        plain_ = fairness_ == Fairness::none ? Lts() : without_movers(system.lts, budget_);
        checker_.emplace(graph_, model_.emplace(fairness_ == Fairness::none ? system.lts : plain_,
                                                budget_, system.known));
        for (const StateTest& test : compiler_.state_tests) {
            if (test.is_condition()) {
                checker_->assume(test.node, observed(space, test));
                continue;
            }
            const FairUntil* const until = test.is_fair() ? &solve(test) : nullptr;
            Array<std::uint8_t> truth(system.lts.size(), 0);
            for (State state; state < system.lts.size(); ++state) {
                budget_.spend();
                const bool is_true =
                    until != nullptr
                        ? !until->fails(state)
                        : state >= system.known ||
                              (is_stuck(state) &&
                               ends_.is_proper(space.term(attribution_->origin(state))));
                truth[state] = is_true == test.is_positive ? 1 : 0;
            }
            checker_->assume(test.node, std::move(truth));
        }
        return checker_->holds(root_, system.lts.initial);
    }

    [[nodiscard]] bool is_stuck(State state) const {
        // Time passes even then.
        const auto only_waits = [&](const Edge& edge) {
            return edge.target == state && model_->lts.labels[edge.label].text() == tick_text &&
                   program_.calculus.is_timed();
        };
        return std::ranges::all_of(model_->lts.out(state), only_waits);
    }

    const FairUntil& solve(const StateTest& test) {
        std::vector<bool> waits(model_->lts.size());
        std::vector<bool> breaks(model_->lts.size());
        for (State state; state < model_->lts.size(); ++state) {
            waits[state] = checker_->holds(test.goal, state) != test.is_positive;
            breaks[state] = waits[state] && test.before != none &&
                            checker_->holds(test.before, state) != test.is_positive;
        }
        return untils_
            .try_emplace(test.node, attribution_->system(), std::move(waits), std::move(breaks),
                         fairness_, budget_)
            .first->second;
    }

    /// Adds the fair run, if the counterexample ends where one fails.
    void go_on(Counterexample& found, State state) {
        if (!untils_.contains(found.part) || graph_[found.part].form != FormulaGraph::Form::least) {
            return;
        }
        std::ranges::copy(std::exchange(found.beyond, {}), std::back_inserter(found.trace));
        state = found.trace.empty() ? state : found.trace.back().target;
        const Lasso lasso = untils_.at(found.part).run_from(state);
        const Lts& lts = attribution_->system().lts;
        for (const auto& [edges, path] :
             {std::pair(&lasso.stem, &found.trace), std::pair(&lasso.loop, &found.loop)}) {
            for (const std::uint32_t index : *edges) {
                const Edge edge = lts.edges[index];
                const Label label(std::ranges::find(plain_.labels, lts.labels[edge.label]) -
                                  plain_.labels.begin());
                path->push_back({std::exchange(state, edge.target), label, edge.target});
            }
        }
        loop_ = lasso.loop;
        found.end = Counterexample::End::avoidance;
    }

    /// In a fair loop it matters who makes a step, so that is told by its own edges.
    [[nodiscard]] Trace narrate(const Path& path) const {
        const Lts& lts = attribution_->system().lts;
        std::vector<std::uint32_t> edges;
        for (const Transition& step : std::span(path).first(path.size() - loop_.size())) {
            const auto found = std::ranges::find_if(lts.out(step.source), [&](const Edge& edge) {
                return edge.target == step.target &&
                       lts.labels[edge.label] == model_->lts.labels[step.label];
            });
            edges.push_back(&*found - lts.edges.data());
        }
        edges.insert(edges.end(), loop_.begin(), loop_.end());
        return attribution_->narrate(edges);
    }

    void explain() {
        explain_refutation(
            {program_, process_, *checker_, root_, model_->lts.initial, &compiler_.notes, false,
             [this](const Path& path) { return narrate(path); },
             [this](Counterexample& found, State state) { go_on(found, state); },
             fairness_ == Fairness::none ? Message()
                                         : say(Say::fair_run, fairness_ == Fairness::weak)},
            result_);
    }

    /// Where a test is true along a run. Off the run it is taken to be.
    Array<std::uint8_t> truth_along(const Fragment& fragment, const StateTest& test) {
        Array<std::uint8_t> truth(model_->lts.size(), 1);
        const auto look_at = [&](State state) {
            const Process process = fragment.term(state);
            std::optional<bool> is_true;
            if (test.is_condition()) {
                TermNetwork network(program_, process);
                is_true = Observer(network, Term(test.condition))
                              .truth_in(std::vector<Local>(network.size()));
            } else if (state < fragment.known()) {
                is_true = is_stuck(state) && ends_.is_proper(process);
            }
            truth[state] = is_true.value_or(test.is_positive) == test.is_positive ? 1 : 0;
        };
        look_at(model_->lts.initial);
        std::ranges::for_each(fragment.path(), look_at, &Transition::target);
        return truth;
    }

    /// The formula is checked again along the run. Where that cannot settle it, as under fairness,
    /// the run is shown as it was found.
    void explain_run(const Run& run) {
        const Fragment fragment(program_, process_, run);
        checker_.reset();
        PartialModel& model = model_.emplace(fragment.system(), budget_, fragment.known());
        Checker checker(graph_, model);
        const Refutation along{program_,
                               process_,
                               checker,
                               root_,
                               model.lts.initial,
                               &compiler_.notes,
                               false,
                               [&](const Path& path) { return fragment.narrate(path); }};
        if (run.loop.empty() && std::ranges::none_of(compiler_.state_tests, &StateTest::is_fair)) {
            for (const StateTest& test : compiler_.state_tests) {
                checker.assume(test.node, truth_along(fragment, test));
            }
            if (!checker.holds(root_, model.lts.initial)) {
                explain_refutation(along, result_);
                return;
            }
        }
        Counterexample found = fragment.as_counterexample(run, graph_[root_].form);
        const State last =
            fragment.path().empty() ? model.lts.initial : fragment.path().back().target;
        if (model.lts.out(last).empty() &&
            !ends_.is_proper(run.stem.empty() ? process_ : run.stem.back().target)) {
            found.end = Counterexample::End::deadlock;
        }
        explain_refutation(along, found, result_);
    }

    Program& program_;
    Budget& budget_;
    Process process_;
    Fairness fairness_;
    FormulaGraph graph_;
    FormulaCompiler compiler_;
    FormulaGraph::Node root_;
    Ends ends_;
    Answer& result_;
    std::optional<Attribution> attribution_;
    Lts plain_;
    std::optional<PartialModel> model_;
    std::optional<Checker> checker_;
    std::map<std::uint32_t, FairUntil> untils_;
    std::vector<std::uint32_t> loop_;
};

}  // namespace

void check_with_state_tests(Program& program, Process process, Formula formula, Reading reading,
                            const Approach& approach, Answer& result) {
    reading.is_exact = true;
    StateCheck(program, process, formula, reading, result).run(approach);
}

}  // namespace ccs
