#pragma once

#include <string>

#include "algebra/equations.hpp"
#include "algebra/laws.hpp"
#include "algebra/proof_tree.hpp"
#include "evidence/answer.hpp"

// Derivations as plain text, as JSON, and as LaTeX documents that need only amsmath.

namespace ccs {

/// The lines for one step: the law in braces, then the term.
[[nodiscard]] std::string as_text(const Terms& terms, const Equation& equation);
[[nodiscard]] std::string as_text(const Terms& terms, const Derivation& derivation);
/// It loads as a model.
[[nodiscard]] std::string as_text(const ClosedSystem& system);
[[nodiscard]] std::string as_text(const ProofTree& tree);

/// `verdict` may be null.
[[nodiscard]] std::string as_json(const Terms& terms, const Derivation& derivation,
                                  const Answer* verdict);

[[nodiscard]] std::string as_latex(const Terms& terms, const Derivation& derivation);
[[nodiscard]] std::string as_latex(const ClosedSystem& system);
[[nodiscard]] std::string as_latex(const ProofTree& tree);

}  // namespace ccs
