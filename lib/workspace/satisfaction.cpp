#include "workspace/satisfaction.hpp"

#include <fmt/core.h>

#include <set>

#include "analysis/formula_compiler.hpp"
#include "base/text.hpp"
#include "evidence/attribution.hpp"
#include "evidence/difference.hpp"
#include "logic/counterexample.hpp"
#include "terms/print.hpp"
#include "workspace/construction.hpp"

namespace ccs {
namespace {

/// A formula seldom gains from composition, so it gets a small share of the work.
constexpr unsigned composing_weight = 16;

void warn(Result& result, const std::vector<std::string>& warnings) {
    for (const std::string& warning : warnings) {
        if (std::ranges::find(result.warnings, warning) == result.warnings.end()) {
            result.warnings.push_back(warning);
        }
    }
}

class FormulaCheck {
public:
    FormulaCheck(Program& program, const Query& query, Result& result)
        : program_(program),
          budget_(program.terms.budget()),
          process_(query.left),
          result_(result),
          compiler_(program, formula_),
          root_(compiler_.compile(query.right)) {
        for (const auto& [part, text] : query.conjuncts) {
            conjuncts_.emplace_back(compiler_.compile(part), text);
        }
        warn(result, compiler_.warnings);
        for (FormulaGraph::Node node; node < formula_.size(); ++node) {
            has_greatest_ = has_greatest_ || formula_[node].form == FormulaGraph::Form::greatest;
        }
    }

    void run(const Approach& approach) {
        const bool may_reduce = approach.may_reduce && !compiler_.has_strong_modality;
        std::optional<Construction> construction;
        construction.emplace(program_, process_,
                             may_reduce ? std::optional(Relation::div_branching) : std::nullopt,
                             composing_weight);
        result_.verdict = decide(*construction, result_.sizes) ? Verdict::holds : Verdict::fails;
        if (!result_.sizes.back().partial) {
            warn(result_, compiler_.mirror_warnings(model_->lts.labels));
        }
        if (result_.verdict == Verdict::holds || !approach.wants_evidence) {
            return;
        }
        seek_evidence(budget_, result_, [&] {
            // A shortest trace has the silent steps that reduction took out.
            if (construction->is_reduced()) {
                std::vector<Size> ignored;
                checker_.reset();
                if (decide(construction.emplace(program_, process_, std::nullopt), ignored)) {
                    throw std::logic_error(
                        "a formula fails on the reduced system, and holds on the full one");
                }
            }
            explain(construction->space());
        });
    }

private:
    bool holds(Construction& construction, bool assumed) {
        checker_.reset();
        budget_.progress.activity = "checking";
        model_.emplace(construction.system(), budget_, construction.known(), assumed);
        return checker_.emplace(formula_, *model_).holds(root_, model_->lts.initial);
    }

    bool decide(Construction& construction, std::vector<Size>& sizes) {
        constexpr unsigned growth = 4;
        bool answer = false;
        // What holds for ever is not settled by a part of the system, so that is not tried.
        const bool is_early = build_until({&construction}, growth, sizes, [&] {
            answer = !has_greatest_ && holds(construction, false);
            return answer || !holds(construction, true);
        });
        return is_early ? answer : holds(construction, true);
    }

    /// For a formula that no one run refutes.
    void explain_at_start() {
        const Lts& lts = model_->lts;
        for (const auto& [part, text] : conjuncts_) {
            if (!checker_->holds(part, lts.initial)) {
                result_.explanation.push_back("This part is false: " + shortened(text, 300));
            }
        }
        std::set<std::string> moves;
        for (const Edge& edge : lts.out(lts.initial)) {
            moves.insert(lts.labels[edge.label]);
        }
        if (lts.initial < model_->known) {
            result_.explanation.push_back(
                moves.empty()
                    ? "It has no move."
                    : fmt::format("It can start with {}, and nothing else.",
                                  shortened(listed({moves.begin(), moves.end()}, "or"), 300)));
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
        const std::vector<Step> steps = space.narrate(path, model_->lts.labels);
        const auto rest = steps.begin() + std::ssize(found.trace);
        result_.trace.assign(steps.begin(), rest);
        result_.has_trace = true;
        result_.process = print(program_.terms, process_);
        const std::string where =
            found.trace.empty() ? "at the start" : "after " + counted(found.trace.size(), "step");
        const char end = steps.empty() ? '.' : ':';
        const State last = found.trace.empty() ? model_->lts.initial : found.trace.back().target;
        if (!found.loop.empty()) {
            result_.loop.assign(rest, steps.end());
            result_.explanation.push_back(
                found.end == End::divergence
                    ? fmt::format("It can move silently for ever {}:", where)
                    : "On this run, what should eventually hold never does:");
        } else if (found.end != End::violation && model_->lts.out(last).empty()) {
            result_.explanation.push_back(fmt::format(
                "It is stuck {}{}. The state is {}{}", where,
                found.end == End::avoidance ? ", before what should eventually hold" : "",
                shortened(space.label(last), 300), steps.empty() ? "" : ", after:"));
        } else if (!found.is_invariant || found.end == End::avoidance) {
            result_.explanation.emplace_back(steps.empty() ? "The formula fails in the first state."
                                                           : "The formula fails along this trace:");
        } else {
            std::vector<std::string> visible;
            for (auto step = rest; step != steps.end(); ++step) {
                if (step->action != "tau" || found.beyond.size() == 1) {
                    visible.push_back(step->action);
                }
            }
            result_.explanation.push_back(fmt::format("The invariant is broken {}{}{}{}", where,
                                                      visible.empty() ? "" : ", where it can do ",
                                                      joined(visible, ", then "), end));
            result_.continuation.assign(rest, steps.end());
        }
    }

    Program& program_;
    Budget& budget_;
    Term process_;
    Result& result_;
    FormulaGraph formula_;
    FormulaCompiler compiler_;
    FormulaGraph::Node root_;
    std::vector<std::pair<FormulaGraph::Node, std::string>> conjuncts_;
    bool has_greatest_ = false;
    std::optional<PartialModel> model_;
    std::optional<Checker> checker_;
};

}  // namespace

void check_formula(Program& program, const Query& query, const Approach& approach, Result& result) {
    FormulaCheck(program, query, result).run(approach);
}

void check_leadsto(Program& program, const Query& query, const Approach& approach, Result& result) {
    constexpr unsigned growth = 8;
    Budget& budget = program.terms.budget();
    FormulaGraph unused;
    FormulaCompiler compiler(program, unused);
    const LabelSet triggers = compiler.labels(query.right);
    const LabelSet responses = compiler.labels(query.response);
    warn(result, compiler.warnings);

    Construction construction(program, query.left, std::nullopt);
    std::optional<Attribution> attribution;
    std::optional<Lasso> lasso;
    const auto starves = [&] {
        budget.progress.activity = "checking";
        const AttributedLts& system =
            attribution.emplace(construction.space(), query.fairness).system();
        lasso = find_starvation(system, triggers.select(system.lts.labels),
                                responses.select(system.lts.labels), query.fairness, budget);
        return lasso.has_value();
    };
    const bool fails = build_until({&construction}, growth, result.sizes, starves) || starves();
    result.verdict = fails ? Verdict::fails : Verdict::holds;
    if (!result.sizes.back().partial) {
        warn(result, compiler.mirror_warnings(attribution->system().lts.labels));
    }
    if (!fails || !approach.wants_evidence) {
        return;
    }
    seek_evidence(budget, result, [&] {
        std::vector<std::uint32_t> run = lasso->stem;
        run.insert(run.end(), lasso->loop.begin(), lasso->loop.end());
        const std::vector<Step> steps = attribution->narrate(run);
        result.trace.assign(steps.begin(), steps.begin() + std::ssize(lasso->stem));
        result.loop.assign(steps.begin() + std::ssize(lasso->stem), steps.end());
        result.has_trace = true;
        result.process = print(program.terms, query.left);
        constexpr std::array runs = {"run", "weakly fair run", "strongly fair run"};
        result.explanation.push_back(
            fmt::format("On this {}, {} in step {} is never followed by {}:",
                        lasso->loop.empty() ? "run, which ends in a deadlock"
                                            : runs.at(static_cast<std::size_t>(query.fairness)),
                        steps[lasso->trigger].action, lasso->trigger + 1, query.response_text));
    });
}

}  // namespace ccs
