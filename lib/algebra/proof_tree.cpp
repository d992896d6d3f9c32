#include "algebra/proof_tree.hpp"

#include "base/system.hpp"
#include "terms/print.hpp"

namespace ccs {
namespace {

constexpr std::array rule_names = {
    "prefix",      "sum",         "composition", "composition, handshake",
    "restriction", "relabelling", "identifier",  "recursion",
    "guard"};

ProofTree build(Program& program, const std::vector<Inference>& derivations, std::uint32_t why,
                Term value) {
    check_stack();
    const Terms& terms = program.terms;
    const Inference& inference = derivations[why];
    Move move{inference.action, inference.target};
    if (value != no_term && terms.kind(move.action) == Kind::input) {
        move = program.rules.receive(move, value).value_or(move);
    }
    ProofTree tree{rule_names.at(static_cast<std::size_t>(inference.rule)),
                   print(terms, inference.source),
                   print(terms, move.action),
                   print(terms, move.target),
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
