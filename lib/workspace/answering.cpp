#include "workspace/answering.hpp"

#include <algorithm>

#include "analysis/resolver.hpp"
#include "base/stack.hpp"
#include "terms/print.hpp"
#include "workspace/comparison.hpp"
#include "workspace/leadsto.hpp"
#include "workspace/satisfaction.hpp"

namespace ccs {
namespace {

/// Whoever writes a program mostly means its processes to be scheduled fairly.
void note_unfairness(Answer& result) {
    if (result.verdict != Verdict::fails || !result.run || !result.run->loop ||
        std::ranges::count(result.explanation, Say::diverges, &Message::kind) != 0) {
        return;
    }
    Story& story = *result.run;
    const auto idle = std::ranges::find_if(story.last, [&](const Component& each) {
        return each.origin == Component::Origin::thread && !each.is_at_end && each.process != "0" &&
               std::ranges::none_of(
                   std::span(story.steps).subspan(*story.loop), [&](const TraceStep& step) {
                       return std::ranges::count(step.changes, each.who, [](const Change& change) {
                                  return change.now.who;
                              }) != 0;
                   });
    });
    if (idle != story.last.end()) {
        story.reasons.push_back(say(Say::unfair_to, idle->who.name));
    }
}

struct Answering {
    Program& program;
    Approach approach;
    bool explains_negated;
    Answer& result;
    const std::function<void(const Query&)>& on_holds;

    /// `is_negated` says that an odd number of `not` stand around the query.
    bool holds(const Resolver& resolver, const Syntax& syntax, bool is_negated) {
        check_stack();
        if (syntax.form == Form::negation) {
            return !holds(resolver, syntax[0], !is_negated);
        }
        if (syntax.form == Form::for_all) {
            return holds_for_all(resolver, syntax, is_negated);
        }
        const Query query = resolve_query(resolver, program, syntax);
        Approach its = approach;
        its.wants_evidence = !is_negated || explains_negated;
        its.wants_witness = approach.wants_witness || is_negated;
        its.tries_vacuity = !is_negated;
        result = {.query = result.query, .warnings = result.warnings};
        answer(program, query, its, result);
        if (result.verdict == Verdict::holds && on_holds) {
            on_holds(query);
        }
        return result.verdict == Verdict::holds;
    }

    bool holds_for_all(const Resolver& resolver, const Syntax& syntax, bool is_negated) {
        Terms& terms = program.terms;
        std::vector<Extent> largest;
        for (const Term value : values_of(resolver, program, syntax)) {
            Resolver inner(resolver);
            inner.take_apart(syntax[0], value);
            if (!holds(inner, syntax[2], is_negated)) {
                result.explanation.insert(
                    result.explanation.begin(),
                    say(Say::for_instance, syntax[0].text(), print_short(terms, value)));
                return false;
            }
            if (largest.empty() ||
                (!result.sizes.empty() && result.sizes[0].states > largest[0].states)) {
                largest = result.sizes;
            }
        }
        result.sizes = largest;
        return true;
    }
};

}  // namespace

void answer(Program& program, const Query& query, const Approach& approach, Answer& result) {
    program.terms.budget().progress = {};
    program.observe_by(query.right == no_process ? std::nullopt : std::optional(query.relation));
    switch (query.kind) {
        case Query::Kind::formula: check_formula(program, query, approach, result); break;
        case Query::Kind::leadsto: check_leadsto(program, query, approach, result); break;
        case Query::Kind::equivalence:
        case Query::Kind::preorder: compare_processes(program, query, approach, result); break;
    }
    if (result.verdict == Verdict::fails && program.calculus.has_divergent &&
        program.rules.loops_at_divergent) {
        // To a formula `@` is just stopped, so the one that was found cannot be checked again.
        result.formula.clear();
        result.explanation.push_back(say(Say::bottom_diverges));
    }
    if (query.fairness == Fairness::none && query.right == no_process) {
        note_unfairness(result);
    }
}

void answer(Program& program, const Syntax& query, Approach approach, bool explains_negated,
            Answer& result, const std::function<void(const Query&)>& on_holds) {
    const bool holds =
        Answering{program, std::move(approach), explains_negated, result, on_holds}.holds(
            Resolver(program, query), query, false);
    result.verdict = holds ? Verdict::holds : Verdict::fails;
    // Each instance of a `forall` gives the same warnings.
    add_new(result.warnings, std::exchange(result.warnings, {}));
}

Message internal_error(const std::exception& fault) {
    return say(Say::internal_error, std::string_view(fault.what()));
}

void guarded(Answer& result, const std::function<void()>& work) {
    const auto fail = [&](Verdict verdict, const Message& message, const Diagnostics& errors = {}) {
        result = {result.query, verdict, message, errors, result.warnings, result.sizes};
    };
    try {
        work();
    } catch (const RunTimeFault& fault) {
        fail(Verdict::error, {}, fault.errors());
        result.trace = fault.trace();
        result.run = fault.story();
    } catch (const InputError& error) {
        fail(Verdict::error, {}, error.errors());
    } catch (const LimitError& limit) {
        fail(Verdict::unknown, limit.cause());
    } catch (const std::bad_alloc&) {
        fail(Verdict::unknown, say(Say::out_of_memory));
    } catch (const std::logic_error& fault) {
        fail(Verdict::unknown, internal_error(fault));
    } catch (const std::bad_optional_access& fault) {
        fail(Verdict::unknown, internal_error(fault));
    }
}

}  // namespace ccs
