#pragma once

#include <string>

#include "render/style.hpp"
#include "workspace/proofs/marking.hpp"

namespace ccs {

/// The law's name and, for a numbered one, its equation.
[[nodiscard]] std::string statement_of(Law law);
/// What stands in the braces of a step. With `states_law`, a numbered law has its equation.
[[nodiscard]] std::string reason_of(const Equation& step, bool states_law);

/// Whether the step has a detail for each summand of its term.
[[nodiscard]] bool tells_each_summand(const Terms& terms, const Equation& step);

/// One derivation is set with each reason between its terms, and one summand a line. A proof of
/// several has the reasons beside the terms. Either reads back as the proof.
[[nodiscard]] std::string as_text(Terms& terms, const Proof& proof);
/// Some parts of a proof, under a restriction that has been stated or `no_term`. A derivation that
/// starts with a law is shown as going on from a term that has been shown.
[[nodiscard]] std::string excerpt_text(Terms& terms, std::span<const Proof::Part> parts,
                                       Term restriction);
/// Derivations of one step, on one line as they would be typed.
[[nodiscard]] std::string typed_text(Terms& terms, std::span<const Derivation> steps,
                                     Term restriction, bool continues);
/// With each term whole, on one line.
[[nodiscard]] std::string line_by_line(const Terms& terms, const Derivation& derivation);

[[nodiscard]] std::string as_text(Terms& terms, const Correction& correction, Painter paint);
[[nodiscard]] std::string as_text(Terms& terms, const Marking& marking, Painter paint);

}  // namespace ccs
