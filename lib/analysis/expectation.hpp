#pragma once

#include <string>
#include <vector>

#include "analysis/name_index.hpp"

namespace ccs {

/// The words that can stand where the parser expects something.
struct Expectation {
    std::vector<NameKind> names = {};
    std::vector<std::string> keywords = {};
    /// Whether a channel may have an apostrophe before it.
    bool has_co_names = false;
};

[[nodiscard]] Expectation expectation_of(Say expected);

}  // namespace ccs
