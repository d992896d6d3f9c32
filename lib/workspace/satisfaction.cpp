#include "workspace/satisfaction.hpp"

#include <set>

#include "analysis/formula_compiler.hpp"
#include "base/text.hpp"
#include "evidence/attribution.hpp"
#include "evidence/difference.hpp"
#include "logic/counterexample.hpp"
#include "terms/print.hpp"
#include "workspace/lockstep.hpp"

namespace ccs {
namespace {

/// A formula seldom gains from composition, so it gets a small share of the work.
constexpr unsigned reluctance = 8;

/// The first of some actions, if there are too many to list.
std::vector<Message> abridged(const std::vector<std::string>& actions) {
    constexpr std::size_t most = 30;
    std::vector<Message> shown;
    for (const std::string& action : std::span(actions).first(std::min(actions.size(), most))) {
        shown.push_back(say(Say::verbatim, action));
    }
    if (actions.size() > most) {
        shown.push_back(say(Say::more_actions, actions.size() - most));
    }
    return shown;
}

class FormulaCheck {
public:
    FormulaCheck(Program& program, const Query& query, Answer& result)
        : program_(program),
          budget_(program.terms.budget()),
          process_(query.left),
          result_(result),
          compiler_(program, formula_),
          root_(compiler_.compile(query.formula)) {
        for (const auto& [part, text] : query.conjuncts) {
            conjuncts_.emplace_back(compiler_.compile(part), text);
        }
        add_new(result.warnings, compiler_.warnings);
        for (FormulaGraph::Node node; node < formula_.size(); ++node) {
            has_greatest_ = has_greatest_ || formula_[node].form == FormulaGraph::Form::greatest;
        }
    }

    void run(const Approach& approach) {
        const bool may_reduce = approach.may_reduce && !compiler_.has_strong_modality;
        std::optional<StateSpace> space;
        space.emplace(
            program_, process_,
            Task{.preserved = may_reduce ? std::optional(Relation::div_branching) : std::nullopt,
                 .reluctance = reluctance});
        result_.verdict = decide(*space, result_.sizes) ? Verdict::holds : Verdict::fails;
        if (!result_.sizes.back().partial) {
            add_new(result_.warnings, compiler_.mirror_warnings(model_->lts.labels));
        }
        if (result_.verdict == Verdict::holds || !approach.wants_evidence) {
            return;
        }
        seek_evidence(budget_, result_, [&] {
            // A shortest trace has the silent steps that reduction took out.
            if (space->is_reduced()) {
                std::vector<Size> ignored;
                checker_.reset();
                if (decide(space.emplace(program_, process_), ignored)) {
                    throw std::logic_error(
                        "a formula fails on the reduced system, and holds on the full one");
                }
            }
            explain(*space);
        });
    }

private:
    bool holds(StateSpace& space, bool assumed) {
        checker_.reset();
        budget_.progress.activity = Say::checking;
        model_.emplace(space.system(), budget_, space.known(), assumed);
        return checker_.emplace(formula_, *model_).holds(root_, model_->lts.initial);
    }

    bool decide(StateSpace& space, std::vector<Size>& sizes) {
        constexpr unsigned growth = 4;
        bool answer = false;
        // What holds for ever is not settled by a part of the system, so that is not tried.
        const bool is_early = build_until({&space}, growth, sizes, [&] {
            answer = !has_greatest_ && holds(space, false);
            return answer || !holds(space, true);
        });
        return is_early ? answer : holds(space, true);
    }

    /// For a formula that no one run refutes.
    void explain_at_start() {
        const Lts& lts = model_->lts;
        for (const auto& [part, text] : conjuncts_) {
            if (!checker_->holds(part, lts.initial)) {
                result_.explanation.push_back(say(Say::false_part, shortened(text, 300)));
            }
        }
        std::set<std::string> moves;
        for (const Edge& edge : lts.out(lts.initial)) {
            moves.insert(lts.labels[edge.label].text());
        }
        if (lts.initial < model_->known) {
            result_.explanation.push_back(
                moves.empty() ? say(Say::no_move)
                              : say(Say::first_moves, abridged({moves.begin(), moves.end()})));
        }
    }

    void explain(const StateSpace& space) {
        using End = Counterexample::End;
        const Counterexample found = find_counterexample(*checker_, root_, model_->lts.initial);
        if (found.end == End::violation && !found.is_invariant && found.trace.empty()) {
            explain_at_start();
            return;
        }
        Path path = found.trace;
        path.insert(path.end(), found.beyond.begin(), found.beyond.end());
        path.insert(path.end(), found.loop.begin(), found.loop.end());
        const Trace steps = space.narrate(path, model_->lts.labels);
        const auto rest = steps.begin() + std::ssize(found.trace);
        result_.trace.emplace(steps.begin(), rest);
        result_.process = print(program_.terms, process_);
        const Message where = found.trace.empty() ? say(Say::at_the_start)
                                                  : say(Say::after_steps, found.trace.size());
        const State last = found.trace.empty() ? model_->lts.initial : found.trace.back().target;
        if (!found.loop.empty()) {
            result_.loop.assign(rest, steps.end());
            result_.explanation.push_back(found.end == End::divergence ? say(Say::diverges, where)
                                                                       : say(Say::never_holds));
        } else if (found.end != End::violation && model_->lts.out(last).empty()) {
            result_.explanation.push_back(say(Say::stuck, where, found.end == End::avoidance,
                                              shortened(space.label(last), 300), steps.empty()));
        } else if (!found.is_invariant || found.end == End::avoidance) {
            result_.explanation.emplace_back(steps.empty() ? say(Say::fails_at_once)
                                                           : say(Say::fails_along));
        } else {
            std::vector<std::string> visible;
            for (auto step = rest; step != steps.end(); ++step) {
                if (!step->is_silent() || found.beyond.size() == 1) {
                    visible.push_back(step->action);
                }
            }
            result_.explanation.push_back(
                say(Say::invariant_broken, where, visible.empty(), visible, steps.empty()));
            result_.continuation.assign(rest, steps.end());
        }
    }

    Program& program_;
    Budget& budget_;
    Process process_;
    Answer& result_;
    FormulaGraph formula_;
    FormulaCompiler compiler_;
    FormulaGraph::Node root_;
    std::vector<std::pair<FormulaGraph::Node, std::string>> conjuncts_;
    bool has_greatest_ = false;
    std::optional<PartialModel> model_;
    std::optional<Checker> checker_;
};

}  // namespace

void check_formula(Program& program, const Query& query, const Approach& approach, Answer& result) {
    FormulaCheck(program, query, result).run(approach);
}

void check_leadsto(Program& program, const Query& query, const Approach& approach, Answer& result) {
    constexpr unsigned growth = 8;
    Budget& budget = program.terms.budget();
    FormulaGraph unused;
    FormulaCompiler compiler(program, unused);
    const LabelSet triggers = compiler.labels(query.trigger);
    const LabelSet responses = compiler.labels(query.response);
    add_new(result.warnings, compiler.warnings);

    StateSpace space(program, query.left);
    std::optional<Attribution> attribution;
    std::optional<Lasso> lasso;
    const auto starves = [&] {
        budget.progress.activity = Say::checking;
        const AttributedLts& system = attribution.emplace(space, query.fairness).system();
        lasso = find_starvation(system, triggers.select(system.lts.labels),
                                responses.select(system.lts.labels), query.fairness, budget);
        return lasso.has_value();
    };
    const bool fails = build_until({&space}, growth, result.sizes, starves) || starves();
    result.verdict = fails ? Verdict::fails : Verdict::holds;
    if (!result.sizes.back().partial) {
        add_new(result.warnings, compiler.mirror_warnings(attribution->system().lts.labels));
    }
    if (!fails || !approach.wants_evidence) {
        return;
    }
    seek_evidence(budget, result, [&] {
        std::vector<std::uint32_t> run = lasso->stem;
        run.insert(run.end(), lasso->loop.begin(), lasso->loop.end());
        const Trace steps = attribution->narrate(run);
        result.trace.emplace(steps.begin(), steps.begin() + std::ssize(lasso->stem));
        result.loop.assign(steps.begin() + std::ssize(lasso->stem), steps.end());

        result.process = print(program.terms, query.left);
        const Message kind = lasso->loop.empty() ? say(Say::run_to_deadlock)
                             : query.fairness == Fairness::none
                                 ? say(Say::any_run)
                                 : say(Say::fair_run, query.fairness == Fairness::weak);
        result.explanation.push_back(say(Say::never_followed, kind, steps[lasso->trigger].action,
                                         lasso->trigger + 1, query.response_text));
    });
}

}  // namespace ccs
