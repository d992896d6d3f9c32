#include "workspace/formula_check.hpp"

#include "evidence/fragment.hpp"
#include "evidence/refutation.hpp"
#include "workspace/inquiry.hpp"

namespace ccs {

namespace {

class FormulaCheck {
public:
    FormulaCheck(Program& program, Process process, const ActionFormula& formula, Answer& result)
        : program_(program),
          budget_(program.terms.budget()),
          process_(process),
          formula_(formula),
          question_(formula.graph, formula.root, budget_),
          result_(result) {}

    void run(const Approach& approach) {
        constexpr unsigned growth = 4;
        Inquiry(program_, process_, question_, approach,
                {[this](StateSpace& space) { return decide(space); },
                 [this](StateSpace& space) {
                     explain_refutation(refutation([&](const Path& path) {
                                            return space.narrate(path, model_->lts.labels);
                                        }),
                                        result_);
                 },
                 [this](const Run& run) { explain_run(run); }, formula_.note_labels, growth})
            .answer(result_);
    }

private:
    bool holds(const Lts& lts, std::size_t known, bool assumed) {
        checker_.reset();
        budget_.progress.activity = Say::checking;
        model_.emplace(lts, budget_, known, assumed);
        return checker_.emplace(formula_.graph, *model_).holds(formula_.root, lts.initial);
    }

    std::optional<bool> decide(StateSpace& space) {
        // What holds for ever is not settled by a part of the system, so that is not tried.
        if (!space.is_done() && !formula_.graph.has_greatest() &&
            holds(space.system(), space.known(), false)) {
            return true;
        }
        const bool may_hold = holds(space.system(), space.known(), true);
        return may_hold && !space.is_done() ? std::nullopt : std::optional(may_hold);
    }

    Refutation refutation(std::function<Trace(const Path&)> narrate) {
        const bool ignores_silence =
            formula_.ignores_silence ||
            (question_.abstraction.ignores_stuttering() && question_.obligations.is_safety());
        return {
            program_,       process_,        *checker_,         formula_.root, model_->lts.initial,
            formula_.notes, ignores_silence, std::move(narrate)};
    }

    /// The formula is checked again along the run. Where that cannot settle it, as for a state from
    /// which something can never be reached, the run is shown as it was found.
    void explain_run(const Run& run) {
        const Fragment fragment(program_, process_, run);
        const bool is_settled = !holds(fragment.system(), fragment.known(), true);
        const Refutation along =
            refutation([&](const Path& path) { return fragment.narrate(path); });
        if (is_settled) {
            explain_refutation(along, result_);
            return;
        }
        if (question_.obligations.is_safety()) {
            throw std::logic_error("a run does not break the formula");
        }
        explain_refutation(
            along, fragment.as_counterexample(run, formula_.graph[formula_.root].form), result_);
    }

    Program& program_;
    Budget& budget_;
    Process process_;
    const ActionFormula& formula_;
    Question question_;
    Answer& result_;
    std::optional<PartialModel> model_;
    std::optional<Checker> checker_;
};

}  // namespace

void check_by_engines(Program& program, Process process, const ActionFormula& formula,
                      const Approach& approach, Answer& result) {
    FormulaCheck(program, process, formula, result).run(approach);
}

}  // namespace ccs
