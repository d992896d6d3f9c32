#pragma once

#include <vector>

#include "analysis/program.hpp"
#include "terms/print.hpp"

namespace ccs {

/// The derivation of a move by the operational rules, ready to be shown.
struct ProofTree {
    Rule rule;
    Printed source;
    Printed action;
    Printed target;
    std::vector<ProofTree> premises;
};

/// An input that meets a value in a handshake is shown with that value.
[[nodiscard]] ProofTree proof_tree(Program& program, const std::vector<Inference>& derivations,
                                   std::uint32_t why);

}  // namespace ccs
