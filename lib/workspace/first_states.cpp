#include "workspace/first_states.hpp"

#include <algorithm>

#include "base/stack.hpp"
#include "network/observer.hpp"
#include "semantics/ends.hpp"

namespace ccs {

namespace {

class FirstStates {
public:
    FirstStates(Program& program, std::int64_t steps, const Span& span)
        : program_(program),
          terms_(program.terms),
          steps_(steps),
          span_(terms_.remember(span)),
          starting_(terms_.make({Kind::state}, {starting_probe(terms_)})) {}

    Term of(Term formula) {
        check_stack();
        std::vector<Term> parts(terms_.parts(formula).begin(), terms_.parts(formula).end());
        const Kind kind = terms_.kind(formula);
        if (kind == Kind::prop) {
            return of(body_of(formula));
        }
        if (kind == Kind::always) {
            return terms_.with_part(formula, 0, once_started(parts[0]));
        }
        if (kind == Kind::possibly) {
            return terms_.with_part(
                formula, 0,
                negated(terms_.make({Kind::disjunction}, {starting_, negated(parts[0])})));
        }
        if (kind == Kind::conjunction || kind == Kind::conjunct || kind == Kind::for_all ||
            asks_for_some(formula, true) ||
            (kind == Kind::negation && asks_for_some(parts[0], true))) {
            const auto first = parts.end() - (Terms::binds_name(kind) ? 1 : std::ssize(parts));
            std::transform(first, parts.end(), first, [&](Term part) { return of(part); });
            return terms_.make(terms_.head(formula), parts);
        }
        if (kind == Kind::boolean || kind == Kind::deadlock_free || kind == Kind::divergence_free ||
            kind == Kind::fault_free) {
            return formula;
        }
        // The runs that are under way by then are those on which nothing else has come between.
        formula = once_started(formula);
        for (std::int64_t step = 0; step < steps_; ++step) {
            formula =
                terms_.make({Kind::box}, {terms_.make({Kind::labels}, {Terms::silent}), formula});
        }
        return formula;
    }

private:
    Term body_of(Term call) {
        return program_.evaluator.instantiate(
            *program_.definitions.find(Form::prop_definition, terms_.name(call)), call);
    }
    Term negated(Term formula) { return terms_.make({Kind::negation}, {formula}); }
    /// With a place it counts as an implication, so the triggers in it are still looked at.
    Term once_started(Term formula) {
        return terms_.make({Kind::disjunction, no_name, span_}, {starting_, formula});
    }

    /// Whether it, or else its negation, only asks that some states can be reached.
    bool asks_for_some(Term formula, bool is_positive) {
        check_stack();
        const std::span<const Term> parts = terms_.parts(formula);
        switch (terms_.kind(formula)) {
            case Kind::possibly: return is_positive;
            case Kind::always: return !is_positive;
            case Kind::prop: return asks_for_some(body_of(formula), is_positive);
            case Kind::negation: return asks_for_some(parts[0], !is_positive);
            case Kind::for_all:
            case Kind::for_some: return asks_for_some(parts.back(), is_positive);
            case Kind::conjunct:
            case Kind::conjunction:
            case Kind::disjunction:
                return std::ranges::all_of(
                    parts, [&](Term part) { return asks_for_some(part, is_positive); });
            default: return false;
        }
    }

    Program& program_;
    Terms& terms_;
    std::int64_t steps_;
    SpanId span_;
    Term starting_;
};

}  // namespace

Formula from_first_states(Program& program, Process process, Formula formula, const Span& span) {
    std::int64_t steps = 0;
    for (const Process component :
         sequential_parts(program.terms, program.unfolder.settle(process))) {
        if (const auto seen = program.parts.sight(component);
            seen && seen->part->kind == programs::Part::Kind::starter) {
            steps += program.terms.number(seen->cells[0].value);
        }
    }
    return steps == 0 ? formula : Formula(FirstStates(program, steps, span).of(formula));
}

}  // namespace ccs
