#include "workspace/proofs/marking.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "workspace/answering.hpp"
#include "workspace/proofs/proving.hpp"

namespace ccs {
namespace {

/// A name for a term with a variable hides it, so the variable cannot be given a value.
bool hides_variables(const Terms& terms, const Proof& proof) {
    return std::ranges::any_of(proof.all<Naming>(), [&](const Naming& naming) {
        return std::ranges::any_of(proof.processes,
                                   [&](Name each) { return terms.is_free_in(each, naming.body); });
    });
}

/// The theorem; or else what the last derivation says.
Theorem conclusion_of(const Proof& proof) {
    if (proof.theorem) {
        return *proof.theorem;
    }
    Theorem last{no_process, no_process};
    std::vector<Range> ranges;
    for (const Proof::Part& part : proof.parts) {
        if (const auto* const range = std::get_if<Range>(&part)) {
            redeclare(ranges, *range);
        } else if (const auto* const steps = std::get_if<Derivation>(&part)) {
            const auto all = std::span(*steps).subspan(steps->size() > 1 ? 1 : 0);
            last = {steps->front().term, steps->back().term,
                    std::ranges::max(all, {},
                                     [](const Equation& each) { return coarseness(each.sign); })
                        .sign,
                    ranges};
        }
    }
    return last;
}

}  // namespace

Correction correction_of(Program& program, const Proof& proof, const Objection& objection,
                         const ProofStyle& style) {
    using Kind = Correction::Kind;
    const Equation& step = objection.step;
    const Message instance = for_values(program.terms, objection.instance);
    const auto told = [&](const Message& what) {
        return step.span.diagnostic(Severity::error, what);
    };
    if (objection.other_law != Law::given) {
        return {
            Kind::wrong_law,
            told(say(objection.other_law == Law::rearrange ? Say::only_rearranged : Say::wrong_law,
                     name_of(step.law), name_of(objection.other_law)))};
    }
    const Theorem claim{objection.from, objection.to, step.sign};
    Answer result{.query = shortened(statement_of(program.terms, claim, {}), 200)};
    std::optional<Proof> between;
    bool is_true = false;
    guarded(result, [&] {
        if (short_derivation(program, claim) || hides_variables(program.terms, proof)) {
            between = prove(program, claim, proof.processes, style);
        } else {
            between = decide_and_prove(program, claim, proof.processes, style, result);
        }
        is_true = between.has_value();
    });
    if (program.terms.budget().is_stopped()) {
        throw Interrupted();
    }
    if (result.verdict == Verdict::fails) {
        if (!instance.empty()) {
            result.explanation.insert(result.explanation.begin(), instance);
        }
        return {Kind::false_step,
                told(objection.unmet.empty() ? say(Say::false_step)
                                             : say(Say::false_and_unmet, objection.unmet)),
                result};
    }
    is_true = is_true || result.message.kind == Say::holds_but;
    const Kind kind = is_true ? Kind::leap : Kind::undecided;
    if (!objection.unmet.empty()) {
        return {kind, told(say(is_true ? Say::true_but_unmet : Say::unmet, objection.unmet))};
    }
    if (is_true) {
        return {kind, told(say(Say::leap, between.has_value())), std::nullopt, between};
    }
    const Message cause = !result.errors.empty()   ? result.errors[0].message
                          : result.message.empty() ? say(Say::law_undecided)
                                                   : result.message;
    return {kind, told(say(Say::undecided_step, cause))};
}

Marking mark(Program& program, Proof& proof, const ProofStyle& style) {
    // Later ones are often echoes, and each may take a search.
    constexpr std::size_t most_corrections = 10;
    Theorem conclusion = conclusion_of(proof);
    if (conclusion.left == no_process) {
        throw InputError(say(Say::empty_proof));
    }
    std::erase_if(conclusion.ranges, [&](const Range& range) {
        return !program.terms.is_free_in(range.variable, conclusion.left) &&
               !program.terms.is_free_in(range.variable, conclusion.right);
    });
    const Ruling ruling = Kernel(program).check(proof);
    Marking marking{.is_correct = ruling.accepts()};
    for (const Equation& step : ruling.found) {
        marking.laws_found.push_back({step.span.position().line, step.law,
                                      step.details.empty() ? Message() : step.details[0]});
    }
    for (const Objection& objection : ruling.objections | std::views::take(most_corrections)) {
        marking.corrections.push_back(correction_of(program, proof, objection, style));
    }
    const std::string statement = statement_of(program.terms, conclusion, proof.processes);
    marking.summary =
        !ruling.objections.empty() ? say(Say::proof_faulty, ruling.objections.size(), proof.steps())
        : ruling.reaches_theorem   ? say(Say::proof_correct, proof.steps(), statement)
        : ruling.shown_instead
            ? say(Say::proof_too_coarse, statement, *ruling.shown_instead == Relation::weak)
            : say(Say::proof_unfinished, statement);
    return marking;
}

}  // namespace ccs
