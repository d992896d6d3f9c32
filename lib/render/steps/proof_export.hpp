#pragma once

#include <string>

#include "workspace/proofs/marking.hpp"

// Proofs as LaTeX documents and as JSON.

namespace ccs {

[[nodiscard]] std::string as_latex(Terms& terms, const Proof& proof);

/// `steps` is the last derivation. Where there is more, `parts` has all of it. `verdict` may be
/// null.
[[nodiscard]] std::string as_json(Terms& terms, const Proof& proof, const Answer* verdict);
[[nodiscard]] std::string as_json(Terms& terms, const Marking& marking);

}  // namespace ccs
