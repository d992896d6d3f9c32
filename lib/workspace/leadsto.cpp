#include "workspace/leadsto.hpp"

#include "analysis/formula_compiler.hpp"
#include "evidence/attribution.hpp"
#include "evidence/story.hpp"
#include "terms/print.hpp"
#include "workspace/inquiry.hpp"
#include "workspace/satisfaction.hpp"
#include "workspace/vacuity.hpp"

namespace ccs {
namespace {

/// `always [triggers] min X. <->tt and [-responses]X`
FormulaGraph::Node without_fairness(FormulaGraph& formula, const Question::Response& claim) {
    using enum FormulaGraph::Form;
    const FormulaGraph::Node everywhere = formula.add({greatest, {}, {}, 0});
    const FormulaGraph::Node soon = formula.add({least, {}, {}, 1});
    const LabelSet others{claim.responses.patterns, !claim.responses.is_complement};
    const FormulaGraph::Node moves =
        formula.add({diamond, {formula.add({all, {}})}, every_label()});
    const FormulaGraph::Node waits =
        formula.add({all, {moves, formula.add({box, {soon}, others})}});
    formula[soon].parts = {waits};
    const FormulaGraph::Node answered = formula.add({box, {soon}, claim.triggers});
    const FormulaGraph::Node body =
        formula.add({all, {answered, formula.add({box, {everywhere}, every_label()})}});
    formula[everywhere].parts = {body};
    return everywhere;
}

class LeadstoCheck {
public:
    LeadstoCheck(Program& program, const Query& query, Answer& result)
        : program_(program),
          budget_(program.terms.budget()),
          query_(query),
          result_(result),
          compiler_(program, formula_),
          claim_{compiler_.labels(query.trigger), compiler_.labels(query.response),
                 query.fairness} {
        add_new(result.warnings, compiler_.warnings);
    }

    void run(const Approach& approach) {
        const std::uint64_t start = budget_.work();
        constexpr unsigned growth = 8;
        const Question question(formula_, without_fairness(formula_, claim_), budget_, claim_);
        Inquiry(program_, query_.left, question, approach,
                {[this](StateSpace& space) { return decide(space); },
                 [this](StateSpace& /*space*/) { explain_lasso(); },
                 [this](const Run& run) { explain_run(run); },
                 [this](const std::vector<ActionLabel>& labels) {
                     labels_ = labels;
                     add_new(result_.warnings, compiler_.mirror_warnings(labels));
                 },
                 growth})
            .answer(result_);
        add_new(result_.warnings, compiler_.restriction_warnings(query_.left));
        if (result_.verdict == Verdict::holds && approach.tries_vacuity) {
            try_vacuity(approach, budget_.work() - start);
        }
    }

private:
    void try_vacuity(const Approach& approach, std::uint64_t work) {
        Terms& terms = program_.terms;
        const Term forbids = terms.make({Kind::box}, {query_.trigger, Terms::false_value});
        const Query never{.kind = Query::Kind::formula,
                          .left = query_.left,
                          .formula = Formula(terms.make({Kind::always}, {forbids}))};
        const Trigger trigger{terms.head(query_.trigger).span,
                              say(Say::vacuous_leadsto, terms.span(query_.trigger).text()),
                              false,
                              {claim_.triggers}};
        warn_of_vacuity(
            program_, {trigger}, work, labels_,
            [&](const Trigger& /*trigger*/, Answer& forbidden) {
                check_formula(program_, never, approach.aside(false), forbidden);
            },
            result_);
    }

    std::optional<bool> decide(StateSpace& space) {
        budget_.progress.activity = Say::checking;
        const AttributedLts& system = attribution_.emplace(space, query_.fairness).system();
        lasso_ =
            find_starvation(system, claim_.triggers.select(system.lts.labels),
                            claim_.responses.select(system.lts.labels), query_.fairness, budget_);
        return lasso_ || space.is_done() ? std::optional(!lasso_) : std::nullopt;
    }

    void explain_lasso() {
        std::vector<std::uint32_t> run = lasso_->stem;
        run.insert(run.end(), lasso_->loop.begin(), lasso_->loop.end());
        tell(attribution_->narrate(run), lasso_->stem.size(), lasso_->trigger);
    }

    /// The trigger that is told of is the first after which there is no response.
    void explain_run(const Run& run) {
        const auto responds = [&](const RunStep& step) { return claim_.responses.has(step.label); };
        std::vector<RunStep> steps = run.stem;
        std::size_t trigger = none;
        for (std::size_t at = steps.size(); at-- > 0;) {
            trigger = claim_.triggers.has(steps[at].label) ? at : trigger;
            if (responds(steps[at])) {
                break;
            }
        }
        if (trigger == none || std::ranges::any_of(run.loop, responds)) {
            throw std::logic_error("a run does not leave a trigger unanswered");
        }
        steps.insert(steps.end(), run.loop.begin(), run.loop.end());
        tell(Narrator(program_, query_.left).follow(steps), run.stem.size(), trigger);
    }

    void tell(const Trace& steps, std::size_t stem, std::size_t trigger) {
        const auto loop = steps.begin() + static_cast<std::ptrdiff_t>(stem);
        result_.trace.emplace(steps.begin(), loop);
        result_.loop.assign(loop, steps.end());
        result_.process = print(program_.terms, query_.left);
        const Message kind = result_.loop.empty()
                                 ? say(Say::run_to_deadlock, program_.definitions.has_ends())
                             : query_.fairness == Fairness::none
                                 ? say(Say::any_run)
                                 : say(Say::fair_run, query_.fairness == Fairness::weak);
        result_.explanation.push_back(say(Say::never_followed, kind, steps[trigger].action,
                                          trigger + 1, query_.response_text));
        Story& story = result_.run.emplace(
            story_of(program_, query_.left, steps, std::array{trigger + 1, stem}));
        story.mark = {trigger + 1, say(Say::mark_unanswered, query_.response_text), true};
        if (stem < steps.size()) {
            story.loop = stem;
        } else {
            story.reasons = {say(Say::then_clause, true, say(Say::cannot_move))};
        }
    }

    Program& program_;
    Budget& budget_;
    const Query& query_;
    Answer& result_;
    FormulaGraph formula_;
    FormulaCompiler compiler_;
    Question::Response claim_;
    std::optional<Attribution> attribution_;
    std::optional<Lasso> lasso_;
    std::vector<ActionLabel> labels_;
};

}  // namespace

void check_leadsto(Program& program, const Query& query, const Approach& approach, Answer& result) {
    LeadstoCheck(program, query, result).run(approach);
}

}  // namespace ccs
