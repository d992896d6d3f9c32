#include "algebra/proof_tree.hpp"

#include "base/stack.hpp"
#include "terms/print.hpp"

namespace ccs {
namespace {

ProofTree build(Program& program, const std::vector<Inference>& derivations, std::uint32_t why,
                Term value) {
    check_stack();
    const Terms& terms = program.terms;
    const Inference& inference = derivations[why];
    Move move{inference.action, inference.target};
    if (value != no_term && terms.kind(move.action) == Kind::input) {
        move = program.rules.receive(move, value).value_or(move);
    }
    ProofTree tree{inference.rule,
                   marked_up(terms, inference.source),
                   marked_up(terms, move.action),
                   marked_up(terms, move.target),
                   {}};
    for (const std::uint32_t premise : inference.premises) {
        if (premise != none) {
            tree.premises.push_back(
                build(program, derivations, premise,
                      inference.cause == no_term ? value : terms.payload(inference.cause)));
        }
    }
    return tree;
}

}  // namespace

ProofTree proof_tree(Program& program, const std::vector<Inference>& derivations,
                     std::uint32_t why) {
    return build(program, derivations, why, no_term);
}

}  // namespace ccs
