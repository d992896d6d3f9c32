#include "step/choices.hpp"

#include <set>

#include "base/stack.hpp"
#include "semantics/participants.hpp"

namespace ccs {
namespace {

/// The target of an inference, with what follows each prefix that was used highlighted.
Process highlighted(Program& program, const std::vector<Inference>& derivations,
                    std::uint32_t why) {
    check_stack();
    Terms& terms = program.terms;
    const Inference& inference = derivations[why];
    if (inference.rule == Rule::prefix) {
        return Process(terms.make({Kind::highlight}, {inference.target}));
    }
    if (inference.rule == Rule::time || inference.rule == Rule::divergence ||
        inference.action == program.calculus.termination) {
        return inference.target;
    }
    if (inference.rule == Rule::sequence) {
        return inference.cause != no_term
                   ? Process(terms.make({Kind::highlight}, {inference.target}))
                   : terms.with_part(inference.source, 0,
                                     highlighted(program, derivations, inference.premises[0]));
    }
    if (!terms.is_static(inference.source)) {
        return highlighted(program, derivations, inference.premises[0]);
    }
    std::vector<Term> parts(terms.parts(inference.source).begin(),
                            terms.parts(inference.source).end());
    for (std::size_t side = 0; side < 2 && inference.premises.at(side) != none; ++side) {
        const std::uint32_t premise = inference.premises.at(side);
        Move inner{derivations[premise].action, highlighted(program, derivations, premise)};

        if (inference.cause != no_term && terms.kind(inner.action) == Kind::input) {
            inner = program.rules.receive(inner, terms.payload(inference.cause)).value();
        }
        parts[inference.operands.at(side)] = inner.target;
    }
    return Process(terms.make(terms.head(inference.source), parts));
}

class Tidier {
public:
    /// A highlighted term cannot be settled, and shows a finished component so that it is seen to
    /// finish.
    Tidier(Program& program, bool has_highlights)
        : program_(program), terms_(program.terms), has_highlights_(has_highlights) {}

    Process tidy(Process process) {
        check_stack();
        const Kind kind = terms_.kind(process);
        if (kind == Kind::highlight) {
            return terms_.with_part(process, 0, presentable(program_, terms_.operand(process)));
        }
        if ((kind == Kind::conditional || kind == Kind::par) && terms_.is_closed(process)) {
            return tidy(program_.unfolder.unfold(process));
        }
        if (kind == Kind::sequence) {
            return terms_.with_part(process, 0, tidy(terms_.operand(process)));
        }
        if (!terms_.is_static(process)) {
            return process;
        }
        std::vector<Term> parts;
        for (const Process operand : terms_.operands(process)) {
            parts.push_back(tidy(operand));
        }
        if (kind == Kind::parallel || parts[0] == Terms::nil) {
            return named(program_.unfolder.composed(parts));
        }
        return named(terms_.is_closed(process)
                         ? program_.scopes.wrap(Process(parts[0]), terms_.part(process, 1))
                         : terms_.with_part(process, 0, parts[0]));
    }

private:
    Process named(Process process) {
        if (has_highlights_ || !terms_.is_static(process) || !terms_.is_closed(process)) {
            return process;
        }
        const Process name = program_.unfolder.refold(program_.unfolder.settle(process));
        return terms_.kind(name) == Kind::call ? name : process;
    }

    Program& program_;
    Terms& terms_;
    bool has_highlights_;
};

/// A fault is reported when the process is asked for its moves, not when it is shown.
Process tidied(Program& program, Process process, bool has_highlights) {
    try {
        return Tidier(program, has_highlights).tidy(process);
    } catch (const InputError&) {
        return process;
    }
}

}  // namespace

Process presentable(Program& program, Process process) {
    return tidied(program, process, false);
}

Choices choices_of(Program& program, Process process) {
    Choices choices;
    program.unfolder.settle(process);  // so that its parts' names are known
    std::set<std::tuple<Term, Term, Term, bool>> seen;
    for (const Move& move : program.rules.moves(process, &choices.derivations)) {
        const Participants who = participants(program.terms, choices.derivations, move);
        if (seen.emplace(move.action, move.target, who.cause, who.is_handshake).second) {
            const Process target =
                tidied(program, highlighted(program, choices.derivations, move.why), true);
            const Process shown =
                who.is_tick
                    ? Process(program.terms.make({Kind::delay}, {target, program.terms.integer(1)}))
                    : program.terms.prefix(move.action, target);
            choices.list.push_back({move, shown, cause_of(program.terms, who)});
        }
    }
    return choices;
}

}  // namespace ccs
