#pragma once

#include <nlohmann/json.hpp>

#include "algebra/proof_tree.hpp"
#include "kernel/proof.hpp"

namespace ccs::page {

using Json = nlohmann::json;

/// A list of texts, and of `{role, parts}` for what is marked.
[[nodiscard]] Json marked_json(const Printed& printed);
[[nodiscard]] Json tree_json(const ProofTree& tree);
/// With `is_open`, the last term has its `Subterms` highlighted.
[[nodiscard]] Json proof_json(Terms& terms, const Proof& proof, bool is_open);

}  // namespace ccs::page
