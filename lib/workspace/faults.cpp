#include "workspace/faults.hpp"

#include "base/stack.hpp"
#include "evidence/state_space.hpp"
#include "evidence/story.hpp"
#include "terms/print.hpp"

namespace ccs {

namespace {

/// The formula's value in a state that can reach a fault, if that is enough to tell.
std::optional<bool> value_if_faulty(Program& program, Term formula) {
    check_stack();
    const Terms& terms = program.terms;
    terms.budget().spend();
    const Kind kind = terms.kind(formula);
    if (kind == Kind::fault_free || kind == Kind::boolean) {
        return formula == Terms::true_value;
    }
    if (kind == Kind::prop) {
        return value_if_faulty(program, program.body_of_prop(formula));
    }
    if (kind == Kind::conjunction || kind == Kind::disjunction) {
        const bool decisive = kind == Kind::disjunction;
        bool is_known = true;
        for (const Term part : terms.parts(formula)) {
            const std::optional<bool> value = value_if_faulty(program, part);
            if (value == decisive) {
                return decisive;
            }
            is_known = is_known && value;
        }
        return is_known ? std::optional(!decisive) : std::nullopt;
    }
    if (kind != Kind::conjunct && kind != Kind::negation && kind != Kind::always) {
        return std::nullopt;
    }
    const std::optional<bool> value = value_if_faulty(program, terms.part(formula, 0));
    return !value || (kind == Kind::always && *value)
               ? std::nullopt
               : std::optional(*value != (kind == Kind::negation));
}

/// Counting is the one task for which every engine visits just the states that the rules reach.
std::optional<RunTimeFault> first_fault(Program& program, Process process, const Approach& approach,
                                        Answer& result) {
    try {
        program.unfolder.settle(process);
    } catch (const InputError& fault) {
        return fault_after(program, process, fault, {});
    }
    StateSpace space(program, process,
                     {.keep = Generator::Keep::counts, .engine = approach.engine});
    try {
        for (; !space.is_done(); result.sizes = {space.size()}) {
            space.advance();
        }
    } catch (const RunTimeFault& fault) {
        result.sizes.clear();
        return fault;
    }
    return std::nullopt;
}

}  // namespace

bool is_settled_by_fault(Program& program, const Query& query, const Approach& approach,
                         Answer& result) {
    const std::optional<RunTimeFault> fault = first_fault(program, query.left, approach, result);
    if (!fault) {
        return false;
    }
    const std::optional<bool> value = value_if_faulty(program, query.formula);
    if (!value) {
        throw RunTimeFault(*fault);
    }
    const Trace& trace = fault->trace();
    const Diagnostic& error = fault->errors()[0];
    const Message where =
        trace.empty() ? say(Say::at_the_start) : say(Say::after_steps, trace.size());
    result.verdict = *value ? Verdict::holds : Verdict::fails;
    result.explanation.push_back(say(Say::fault_is, error.message));
    result.explanation.push_back(error.position.file.empty()
                                     ? say(Say::meets_unplaced_fault, where, trace.empty())
                                     : say(Say::meets_fault, where, error.position, trace.empty()));

    result.process = print(program.terms, query.left);
    result.trace = trace;
    result.run = fault->story();
    return true;
}

}  // namespace ccs
