#pragma once

#include <string>
#include <string_view>

namespace ccs {

/// For one command of the stepper, or for all if none is named.
[[nodiscard]] std::string help_text(std::string_view command);

}  // namespace ccs
