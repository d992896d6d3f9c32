#pragma once

#include "dialects/script.hpp"

namespace ccs {

/// What a model without asserts is asked about one of its programs.
struct StandardClaim {
    Claim claim;
    /// What a run shows if it fails. It stands in for the reasons that speak of the formula.
    Message failure = {};
};

/// The first is `fault-free`, without which the others have no answer.
[[nodiscard]] std::vector<StandardClaim> standard_claims(Document& document, const Syntax& program);

/// The name of the source that their queries are read from.
inline constexpr std::string_view report_source = "<report>";

}  // namespace ccs
