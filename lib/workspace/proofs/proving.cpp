#include "workspace/proofs/proving.hpp"

#include "prover/instances.hpp"
#include "terms/print.hpp"
#include "workspace/answering.hpp"
#include "workspace/proofs/reader.hpp"

namespace ccs {
namespace {

Theorem instance_of(Program& program, const Theorem& theorem, const Bindings& values) {
    return {program.evaluator.substitute(theorem.left, values),
            program.evaluator.substitute(theorem.right, values), theorem.relation};
}

/// Whether some instance fails. With variables for processes, only some instances are tried.
bool is_refuted(Program& program, const Theorem& theorem, const std::vector<Name>& processes,
                bool only_first, Answer& result) {
    for (Bindings values : valuations(program.terms, theorem.ranges)) {
        if (!processes.empty()) {
            const std::optional<Bindings> found = refuting_instance(
                program, instance_of(program, theorem, values), processes, only_first);
            if (!found) {
                continue;
            }
            values.insert(values.begin(), found->begin(), found->end());
        }
        const Theorem closed = instance_of(program, theorem, values);
        result = {.query = result.query};
        answer(program, {.left = closed.left, .right = closed.right, .relation = closed.relation},
               {}, result);
        if (result.verdict == Verdict::fails) {
            if (!values.empty()) {
                result.explanation.insert(result.explanation.begin(),
                                          for_values(program.terms, values));
            }
            return true;
        }
    }
    return false;
}

}  // namespace

Message for_values(const Terms& terms, const Bindings& values) {
    std::vector<std::string> all;
    all.reserve(values.size());
    for (const auto& [name, value] : values) {
        all.push_back(terms.text(name) + " = " + print_short(terms, value));
    }
    return all.empty() ? Message() : say(Say::for_values, all);
}

std::optional<Proof> decide_and_prove(Program& program, const Theorem& theorem,
                                      const std::vector<Name>& processes, const ProofStyle& style,
                                      Answer& result) {
    std::vector<Name> used = processes;
    std::erase_if(used, [&](Name each) {
        return !program.terms.is_free_in(each, theorem.left) &&
               !program.terms.is_free_in(each, theorem.right);
    });
    if (is_refuted(program, theorem, used, true, result)) {
        return std::nullopt;
    }
    std::optional<Proof> proof;
    try {
        proof = prove(program, theorem, processes, style);
    } catch (const LimitError& limit) {
        if (limit.cause().kind != Say::proof_limit) {
            throw;
        }
        if (used.empty()) {
            throw LimitError(say(Say::holds_but, limit.cause()));
        }
        if (!is_refuted(program, theorem, used, false, result)) {
            throw;
        }
        return std::nullopt;
    }
    if (proof) {
        result.verdict = Verdict::holds;
    } else if (used.empty()) {
        throw std::logic_error("two related processes have no proof");
    } else if (!is_refuted(program, theorem, used, false, result)) {
        result = {result.query, Verdict::unknown, say(Say::law_undecided)};
    }
    return proof;
}

std::optional<Proof> prove_query(Program& program, const std::string& query,
                                 const ProofStyle& style, Answer& result) {
    Proof wanted;
    result.query = ProofReader(program).read_theorem(query, wanted);
    return decide_and_prove(program, *wanted.theorem, wanted.processes, style, result);
}

}  // namespace ccs
