#include "workspace/satisfaction.hpp"

#include <algorithm>

#include "analysis/formula_compiler.hpp"
#include "evidence/difference.hpp"
#include "logic/obligations.hpp"
#include "workspace/faults.hpp"
#include "workspace/first_states.hpp"
#include "workspace/formula_check.hpp"
#include "workspace/state_tests.hpp"
#include "workspace/vacuity.hpp"

namespace ccs {

namespace {

class Satisfaction {
public:
    Satisfaction(Program& program, Process process, Formula formula, const Reading& reading)
        : program_(program),
          process_(process),
          formula_(formula),
          reading_(reading),
          compiler_(program, graph_, reading),
          root_(compiler_.compile(formula)) {}

    [[nodiscard]] const FormulaCompiler& compiler() const { return compiler_; }
    /// Those of the whole system, if an engine has seen them.
    [[nodiscard]] const std::vector<ActionLabel>& labels() const { return labels_; }
    [[nodiscard]] bool is_just_true() const {
        return graph_[root_].form == FormulaGraph::Form::all && graph_[root_].parts.empty() &&
               compiler_.state_tests.empty();
    }

    [[nodiscard]] bool is_safety() const {
        return Obligations(graph_, root_, program_.terms.budget(), true).is_safety();
    }

    // Without its state tests a formula asks more, unless one is negated. So if it holds then, any
    // engine can tell.
    void answer(const Approach& approach, Answer& result) {
        const std::vector<StateTest>& tests = compiler_.state_tests;
        if (const auto condition = std::ranges::find_if(tests, &StateTest::is_condition);
            condition != tests.end()) {
            const Span span = program_.terms.span(Term(condition->condition));
            check_with_state_tests(
                program_, process_,
                from_first_states(program_, process_, formula_, span, result.warnings), reading_,
                approach, result);
            return;
        }
        if (std::ranges::all_of(tests, &StateTest::is_positive)) {
            Approach first = approach;
            first.wants_evidence = approach.wants_evidence && tests.empty();
            check_by_engines(program_, process_,
                             {graph_, root_, &compiler_.notes, false,
                              [&](const std::vector<ActionLabel>& labels) {
                                  labels_ = labels;
                                  add_new(result.warnings, compiler_.mirror_warnings(labels));
                              }},
                             first, result);
            if (tests.empty() || result.verdict == Verdict::holds) {
                return;
            }
        }
        check_with_state_tests(program_, process_, formula_, reading_, approach, result);
    }

private:
    Program& program_;
    Process process_;
    Formula formula_;
    Reading reading_;
    FormulaGraph graph_;
    FormulaCompiler compiler_;
    FormulaGraph::Node root_;
    std::vector<ActionLabel> labels_;
};

/// Whether it is a `possibly` or a diamond, perhaps under props and `exists`.
bool asks_for_a_run(Program& program, Term formula) {
    for (std::vector<Term> pending = {formula}; !pending.empty();) {
        const Term next = pending.back();
        pending.pop_back();
        const Kind kind = program.terms.kind(next);
        if (kind == Kind::prop) {
            pending.push_back(program.body_of_prop(next));
        } else if (kind == Kind::for_some) {
            const std::vector<Term> instances = program.evaluator.instances(next);
            pending.insert(pending.end(), instances.rbegin(), instances.rend());
        } else {
            return kind == Kind::possibly || kind == Kind::diamond;
        }
    }
    return false;
}

/// The run that refutes the negation.
void find_witness(Program& program, const Query& query, const Approach& approach, Answer& result) {
    const Formula denial(program.terms.make({Kind::negation}, {query.formula}));
    Answer refuted;
    Satisfaction opposite(program, query.left, denial, {.fairness = query.fairness});
    Approach aside = approach.aside(true);
    // The host's own engine may have gone where no other can follow.
    if (program.terms.budget().host().own_engine() != nullptr && opposite.is_safety()) {
        aside.engine = approach.engine;
    }
    opposite.answer(aside, refuted);
    if (refuted.verdict != Verdict::fails) {
        throw std::logic_error("a formula and its negation both hold");
    }
    add_new(result.warnings, refuted.warnings);
    result.run = std::move(refuted.run);
    if (result.run) {
        const std::size_t steps = result.run->loop.value_or(result.run->steps.size());
        result.run->mark = {steps, say(Say::mark_reached), false, false};
        std::erase_if(result.run->reasons,
                      [](const Message& reason) { return reason.kind == Say::what_fails; });
        result.explanation.push_back(say(
            Say::witness_run, steps == 0 ? say(Say::at_the_start) : say(Say::after_steps, steps),
            result.run->steps.empty()));
    }
}

}  // namespace

void check_formula(Program& program, const Query& query, const Approach& approach, Answer& result) {
    Budget& budget = program.terms.budget();
    Satisfaction claim(program, query.left, query.formula, {.fairness = query.fairness});
    const FormulaCompiler& compiler = claim.compiler();
    add_new(result.warnings, compiler.warnings);
    if (query.fairness != Fairness::none &&
        std::ranges::none_of(compiler.state_tests, &StateTest::is_fair)) {
        result.warnings.push_back(warning(say(Say::fairness_unused)));
    }
    if (compiler.has_divergence_free && program.calculus.has_divergent) {
        if (program.terms.kind(query.formula) != Kind::divergence_free) {
            throw LimitError(say(Say::bottom_in_formula));
        }
        program.observe_by(Relation::div_weak);
    }
    if (compiler.has_fault_free) {
        if (is_settled_by_fault(program, query, approach, result)) {
            return;
        }
        if (claim.is_just_true()) {
            result.verdict = Verdict::holds;
            return;
        }
    }
    const std::uint64_t start = budget.work();
    claim.answer(approach, result);
    add_new(result.warnings, compiler.restriction_warnings(query.left));
    if (result.verdict != Verdict::holds) {
        return;
    }
    if (approach.tries_vacuity) {
        warn_of_vacuity(
            program, compiler.triggers, budget.work() - start, claim.labels(),
            [&](const Trigger& trigger, Answer& forbidden) {
                Satisfaction(program, query.left, query.formula,
                             {.fairness = query.fairness, .forbidden = trigger.place})
                    .answer(approach.aside(false), forbidden);
            },
            result);
    }
    if (approach.wants_witness && asks_for_a_run(program, query.formula)) {
        seek_evidence(
            budget, result, [&] { find_witness(program, query, approach, result); }, true);
    }
}

}  // namespace ccs
