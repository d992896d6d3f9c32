#pragma once

#include <functional>
#include <vector>

#include "evidence/state_space.hpp"

namespace ccs {

/// Advances the spaces evenly until all are done, or `is_decided` says that what there is
/// will do; true in that case. It is asked each time the work has grown by the factor `growth`,
/// and once more if a limit is reached. `sizes` is kept up to date.
bool build_until(const std::vector<StateSpace*>& spaces, unsigned growth,
                 std::vector<Extent>& sizes, const std::function<bool()>& is_decided);

}  // namespace ccs
