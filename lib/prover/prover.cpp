#include "prover/prover.hpp"

#include <algorithm>

#include "algebra/derivations.hpp"
#include "kernel/kernel.hpp"
#include "prover/finite.hpp"
#include "prover/recursive.hpp"
#include "prover/state_graph.hpp"
#include "terms/print.hpp"

namespace ccs {
namespace {

/// Past this many characters in a term, or steps, equations with names are easier to follow.
constexpr std::size_t longest_term = 400;
constexpr std::size_t most_steps = 40;

bool is_readable(const Terms& terms, const Derivation& steps) {
    return steps.size() <= most_steps &&
           print_short(terms, steps.back().term, 2 * longest_term).size() <= longest_term;
}

/// The process tidied by the simple laws, and then expanded 0, 1, 2 ... prefixes deep.
std::vector<Derivation> expansions(Program& program, Process process, Relation relation) {
    constexpr std::size_t deepest_with_recursion = 2;
    constexpr std::array laws = {Law::tau_prefix,  Law::guarded_tau, Law::zero,
                                 Law::idempotence, Law::unit,        Law::scopes};
    const std::span<const Law> allowed =
        std::span(laws).subspan(relation == Relation::strong ? 2 : 0);
    Forms forms(program);
    Expander expander(program, Expander::Purpose::proof, Expander::Grain::big);
    Derivation steps = {{process, Law::given}};
    std::vector<Derivation> all = {steps};
    normalise(forms, all[0], allowed, Forms::Reach::everywhere);
    const bool recurs = has_recursion(program, process);
    try {
        for (const std::size_t depth :
             {std::size_t{1}, deepest_with_recursion, std::size_t{recurs ? 0 : SIZE_MAX}}) {
            for (std::optional<Equation> next; is_readable(program.terms, steps) &&
                                               (next = expander.step(steps.back().term, depth));) {
                steps.push_back(*next);
            }
            if (is_readable(program.terms, steps) && depth != 0) {
                normalise(forms, all.emplace_back(steps), std::span(laws).last(2),
                          Forms::Reach::everywhere);
            }
        }
    } catch (const InputError&) {
        return all;  // such as an input without a type, which the laws may not need to split
    }
    return all;
}

/// A line for each step and each name, or for each summand where there are more than a few.
std::size_t length_of(const Terms& terms, const Proof& proof) {
    constexpr std::size_t few = 4;
    const auto lines = [&](Process term) {
        const std::size_t count =
            summands(terms, is_silent_prefix(terms, term) ? terms.continuation(term) : term).size();
        return count > few ? count : 1;
    };
    std::size_t length = 0;
    for (const Naming& naming : proof.all<Naming>()) {
        length += lines(naming.body);
    }
    for (const Derivation& steps : proof.all<Derivation>()) {
        for (const Equation& step : std::span(steps).subspan(1)) {
            length += lines(step.term);
        }
    }
    return length;
}

/// Symbolic values make most proofs shorter, but can tell apart states that are the same.
std::optional<Proof> shorter_by_unique_solution(Program& program, const Theorem& theorem,
                                                std::uint64_t longest) {
    std::optional<Proof> best;
    for (const bool is_symbolic : {true, false}) {
        try {
            const std::optional<Proof> proof = prove_by_unique_solution(
                program, theorem, is_symbolic,
                best ? std::min<std::uint64_t>(longest, length_of(program.terms, *best)) : longest);
            if (!proof) {
                return std::nullopt;
            }
            if (!best || length_of(program.terms, *proof) < length_of(program.terms, *best)) {
                best = proof;
            }
        } catch (const LimitError& limit) {
            if (limit.cause().kind != Say::proof_limit || (!is_symbolic && !best)) {
                throw;
            }
        }
    }
    return best;
}

std::optional<Derivation> in_small_steps(Program& program, const Theorem& theorem) {
    Expander expander(program, Expander::Purpose::proof);
    std::array<Derivation, 2> sides = {Derivation{{theorem.left, Law::given}},
                                       Derivation{{theorem.right, Law::given}}};
    for (Derivation& side : sides) {
        expander.expand(side, SIZE_MAX);
    }
    return joined_by_laws(program, sides[0], sides[1], theorem.relation);
}

}  // namespace

std::optional<Derivation> short_derivation(Program& program, const Theorem& theorem) {
    const Relation sign = theorem.relation;
    if (const Law law = Kernel(program).law_between(theorem.left, theorem.right, sign);
        law != Law::given && law != Law::expansion && law != Law::equation) {
        return Derivation{{theorem.left, Law::given},
                          {theorem.right,
                           law,
                           {},
                           law == Law::first_tau ? Relation::weak : Relation::congruence}};
    }
    Forms forms(program);
    std::optional<Derivation> best;
    const std::vector<Derivation> rights = expansions(program, theorem.right, sign);
    for (const Derivation& left : expansions(program, theorem.left, sign)) {
        for (const Derivation& right : rights) {
            if (const std::optional<Derivation> steps =
                    joined_by_laws(program, left, right, sign)) {
                const Derivation direct = without_detours(forms, *steps);
                best = best && best->size() <= direct.size() ? best : direct;
            }
        }
    }
    return best && best->size() <= most_steps ? best : std::nullopt;
}

std::optional<Proof> prove(Program& program, const Theorem& theorem,
                           const std::vector<Name>& processes, const ProofStyle& style) {
    program.require_laws();
    std::optional<Derivation> steps;
    if (style.grain == Expander::Grain::small && theorem.ranges.empty() &&
        !has_recursion(program, theorem.left) && !has_recursion(program, theorem.right)) {
        steps = in_small_steps(program, theorem);
    }
    if (!steps) {
        steps = short_derivation(program, theorem);
    }
    std::optional<Proof> proof = steps
                                     ? Proof{{}, theorem, {*steps}}
                                     : shorter_by_unique_solution(program, theorem, style.longest);
    if (!proof) {
        return std::nullopt;
    }
    if ((steps ? proof->steps() : length_of(program.terms, *proof)) > style.longest) {
        throw too_long(style.longest);
    }
    proof->processes = processes;
    for (const Naming& naming : proof->all<Naming>()) {
        program.define_process(naming.name, naming.body);
    }
    if (const Ruling ruling = Kernel(program).check(*proof); !ruling.accepts()) {
        throw std::logic_error(
            "the kernel refuses the prover's " +
            (ruling.objections.empty()
                 ? "conclusion"
                 : "step from " +
                       print_short(program.terms, ruling.objections[0].from, longest_term) +
                       " to " + print_short(program.terms, ruling.objections[0].to, longest_term)));
    }
    return proof;
}

}  // namespace ccs
