#pragma once

#include <optional>

#include "evidence/answer.hpp"
#include "prover/prover.hpp"

namespace ccs {

/// Decides the theorem and, if it holds, gives its proof. Otherwise `result` has the formula that
/// refutes it, and the instance if it has variables. A law with variables may also stay unknown.
/// Throws on a fault or a limit.
[[nodiscard]] std::optional<Proof> decide_and_prove(Program& program, const Theorem& theorem,
                                                    const std::vector<Name>& processes,
                                                    const ProofStyle& style, Answer& result);
/// The same for a theorem as it is typed.
[[nodiscard]] std::optional<Proof> prove_query(Program& program, const std::string& query,
                                               const ProofStyle& style, Answer& result);

/// "For x = 1 and P = a.0:", or nothing if there are no values.
[[nodiscard]] Message for_values(const Terms& terms, const Bindings& values);

}  // namespace ccs
