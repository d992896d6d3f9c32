#pragma once

#include "algebra/laws.hpp"
#include "workspace/answering.hpp"

namespace ccs {

/// Answers a query `P == Q` and, if it holds, gives its equational proof. Throws `InputError` if
/// the query is of another kind or a side has recursion.
[[nodiscard]] Derivation prove_query(Program& program, const std::string& query, Answer& result);

}  // namespace ccs
