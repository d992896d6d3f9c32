#pragma once

#include <string>
#include <vector>

#include "ccs/result.hpp"

namespace ccs::tools {

/// The object that `--json` prints. `error` is why the run could not start, and `finest` the
/// finest relations of a spectrum; each is left out when it is null.
[[nodiscard]] std::string json_results(const std::vector<Result>& results,
                                       const std::string* error = nullptr,
                                       const std::vector<std::string>* finest = nullptr);

}  // namespace ccs::tools
