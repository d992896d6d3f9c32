#pragma once

#include "dialects/script.hpp"

namespace ccs {

/// A project that CAAL saved, which is JSON. Its properties become the claims; the verdicts that
/// it stores with them can be stale, and are ignored.
[[nodiscard]] Script read_caal_project(Document& document, const std::string& name,
                                       const std::string& text);

}  // namespace ccs
