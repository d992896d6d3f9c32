#pragma once

#include <optional>
#include <string>

#include "evidence/answer.hpp"
#include "host/budget.hpp"

namespace ccs {

/// From a file that `ccs-check --json` wrote: the runs of the result with this number, counted
/// from 1, or of the first that has any.
[[nodiscard]] Answer read_runs(const std::string& path, std::optional<std::size_t> number,
                               Budget& budget);

}  // namespace ccs
