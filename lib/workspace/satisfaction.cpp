#include "workspace/satisfaction.hpp"

#include <set>

#include "analysis/formula_compiler.hpp"
#include "base/text.hpp"
#include "evidence/fragment.hpp"
#include "logic/counterexample.hpp"
#include "terms/print.hpp"
#include "workspace/inquiry.hpp"

namespace ccs {
namespace {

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
    }

    void run(const Approach& approach) {
        constexpr unsigned growth = 4;
        const Question question(formula_, root_, budget_);
        Inquiry(program_, process_, question, approach,
                {[this](StateSpace& space) { return decide(space); },
                 [this](StateSpace& space) {
                     explain(
                         find_counterexample(*checker_, root_, model_->lts.initial),
                         [&](const Path& path) { return space.narrate(path, model_->lts.labels); },
                         [&](State state) { return space.label(state); });
                 },
                 [&](const Run& run) { explain_run(run, question.obligations.is_safety()); },
                 [this](const std::vector<ActionLabel>& labels) {
                     add_new(result_.warnings, compiler_.mirror_warnings(labels));
                 },
                 growth})
            .answer(result_);
    }

private:
    bool holds(const Lts& lts, std::size_t known, bool assumed) {
        checker_.reset();
        budget_.progress.activity = Say::checking;
        model_.emplace(lts, budget_, known, assumed);
        return checker_.emplace(formula_, *model_).holds(root_, lts.initial);
    }

    std::optional<bool> decide(StateSpace& space) {
        // What holds for ever is not settled by a part of the system, so that is not tried.
        if (!space.is_done() && !formula_.has_greatest() &&
            holds(space.system(), space.known(), false)) {
            return true;
        }
        const bool may_hold = holds(space.system(), space.known(), true);
        return may_hold && !space.is_done() ? std::nullopt : std::optional(may_hold);
    }

    /// The formula is checked again along the run. Where that cannot settle it, as for a state from
    /// which something can never be reached, the run is shown as it was found.
    void explain_run(const Run& run, bool is_safety) {
        const Fragment fragment(program_, process_, run);
        Counterexample found;
        if (!holds(fragment.system(), fragment.known(), true)) {
            found = find_counterexample(*checker_, root_, model_->lts.initial);
        } else if (is_safety) {
            throw std::logic_error("a run does not break the formula");
        } else {
            const auto loop = fragment.path().begin() + std::ssize(run.stem);
            found = {
                run.loop.empty() ? Counterexample::End::violation : Counterexample::End::avoidance,
                {fragment.path().begin(), loop},
                {},
                {loop, fragment.path().end()},
                formula_[root_].form == FormulaGraph::Form::greatest ||
                    formula_[root_].form == FormulaGraph::Form::all_silent};
        }
        explain(
            found, [&](const Path& path) { return fragment.narrate(path); },
            [&](State state) { return fragment.label(state); });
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

    void explain(const Counterexample& found, const std::function<Trace(const Path&)>& narrate,
                 const std::function<std::string(State)>& label) {
        using End = Counterexample::End;
        if (found.end == End::violation && !found.is_invariant && found.trace.empty()) {
            explain_at_start();
            return;
        }
        Path path = found.trace;
        path.insert(path.end(), found.beyond.begin(), found.beyond.end());
        path.insert(path.end(), found.loop.begin(), found.loop.end());
        const Trace steps = narrate(path);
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
                                              shortened(label(last), 300), steps.empty()));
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

    std::optional<PartialModel> model_;
    std::optional<Checker> checker_;
};

}  // namespace

void check_formula(Program& program, const Query& query, const Approach& approach, Answer& result) {
    FormulaCheck(program, query, result).run(approach);
}

}  // namespace ccs
