#include "workspace/first_states.hpp"

#include <algorithm>

#include "base/stack.hpp"
#include "network/observer.hpp"
#include "semantics/ends.hpp"

namespace ccs {

namespace {

class FirstStates {
public:
    FirstStates(Program& program, std::int64_t steps, const Span& span, Diagnostics& warnings)
        : warnings_(warnings),
          program_(program),
          terms_(program.terms),
          steps_(steps),
          span_(terms_.remember(span)),
          starting_(terms_.make({Kind::state}, {starting_probe(terms_)})) {}

    Term of(Term formula) {
        check_stack();
        const Kind kind = terms_.kind(formula);
        if (kind == Kind::always) {
            return terms_.with_part(formula, 0, once_started(terms_.part(formula, 0)));
        }
        if (kind == Kind::possibly) {
            return terms_.with_part(
                formula, 0,
                negated(terms_.make({Kind::disjunction},
                                    {starting_, negated(terms_.part(formula, 0))})));
        }
        if (kind == Kind::diamond) {
            return negated(in_each(negated(formula)));
        }
        if (kind == Kind::boolean || kind == Kind::deadlock_free || kind == Kind::divergence_free ||
            kind == Kind::fault_free) {
            return formula;
        }
        std::vector<Term> parts = operands(formula);
        // `{x = 1} or {x = 2}` is about one first state at a time.
        const bool is_choice =
            kind == Kind::disjunction || kind == Kind::for_some || kind == Kind::negation;
        if (parts.empty() || (is_choice && has_leaf(formula, {Kind::state}))) {
            if (has_leaf(formula, {Kind::possibly, Kind::diamond})) {
                add_new(warnings_, {terms_.span(span_).warning(say(Say::possibly_in_each))});
            }
            return in_each(formula);
        }
        std::ranges::transform(parts, parts.begin(), [&](Term part) {
            return kind == Kind::for_all ? negated(of(part)) : of(part);
        });
        if (kind == Kind::for_all || kind == Kind::for_some) {
            const Term some = terms_.make({Kind::disjunction}, parts);
            return kind == Kind::for_all ? negated(some) : some;
        }
        return kind == Kind::prop || kind == Kind::conditional
                   ? parts[0]
                   : terms_.make(terms_.head(formula), parts);
    }

private:
    Term negated(Term formula) { return terms_.make({Kind::negation}, {formula}); }
    /// With a place it counts as an implication, so the triggers in it are still looked at.
    Term once_started(Term formula) {
        return terms_.make({Kind::disjunction, no_name, span_}, {starting_, formula});
    }

    /// The runs that are under way after these steps are those on which nothing has come between.
    Term in_each(Term formula) {
        formula = once_started(formula);
        for (std::int64_t step = 0; step < steps_; ++step) {
            formula =
                terms_.make({Kind::box}, {terms_.make({Kind::labels}, {Terms::silent}), formula});
        }
        return formula;
    }

    /// The formulas that it is made of with no step between, or none.
    std::vector<Term> operands(Term formula) {
        switch (terms_.kind(formula)) {
            case Kind::prop: return {program_.body_of_prop(formula)};
            case Kind::conditional: return {program_.evaluator.branch(formula)};
            case Kind::for_all:
            case Kind::for_some: return program_.evaluator.instances(formula);
            case Kind::negation:
            case Kind::conjunct:
            case Kind::conjunction:
            case Kind::disjunction:
                return {terms_.parts(formula).begin(), terms_.parts(formula).end()};
            default: return {};
        }
    }

    bool has_leaf(Term formula, std::initializer_list<Kind> kinds) {
        check_stack();
        terms_.budget().spend();
        return std::ranges::count(kinds, terms_.kind(formula)) != 0 ||
               std::ranges::any_of(operands(formula),
                                   [&](Term part) { return has_leaf(part, kinds); });
    }

    Diagnostics& warnings_;
    Program& program_;
    Terms& terms_;
    std::int64_t steps_;
    SpanId span_;
    Term starting_;
};

}  // namespace

Formula from_first_states(Program& program, Process process, Formula formula, const Span& span,
                          Diagnostics& warnings) {
    std::int64_t steps = 0;
    for (const Process component :
         sequential_parts(program.terms, program.unfolder.settle(process))) {
        if (const auto seen = program.parts.sight(component);
            seen && seen->part->kind == programs::Part::Kind::starter) {
            steps += program.terms.number(seen->cells[0].value);
        }
    }
    return steps == 0 ? formula : Formula(FirstStates(program, steps, span, warnings).of(formula));
}

}  // namespace ccs
