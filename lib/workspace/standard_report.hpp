#pragma once

#include "dialects/script.hpp"
#include "evidence/answer.hpp"

namespace ccs {

/// What a model without asserts is asked about one of its programs.
struct StandardClaim {
    Claim claim;
    /// What a run shows if it fails.
    Message failure = {};
    Diagnostics warnings = {};

    /// Tells its answer without the formula, which the user has not seen.
    void retell(Answer& answer) const;
};

/// The first is `fault-free`, without which the others have no answer.
[[nodiscard]] std::vector<StandardClaim> standard_claims(Document& document, const Syntax& program);

}  // namespace ccs
