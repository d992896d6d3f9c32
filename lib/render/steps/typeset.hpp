#pragma once

#include <string>

#include "algebra/equations.hpp"
#include "algebra/proof_tree.hpp"

// Systems of equations and the trees of moves, as plain text and as LaTeX documents.

namespace ccs {

[[nodiscard]] std::string_view rule_name(Rule rule);

/// It loads as a model.
[[nodiscard]] std::string as_text(const ClosedSystem& system);
[[nodiscard]] std::string as_text(const ProofTree& tree);

[[nodiscard]] std::string as_latex(const ClosedSystem& system);
[[nodiscard]] std::string as_latex(const ProofTree& tree);

}  // namespace ccs
