#pragma once

#include <optional>
#include <string>

#include "analysis/program.hpp"

namespace ccs {

/// A closed formula in our language, with its props unfolded. Nothing if it has a part that only
/// its own file or dialect can say.
[[nodiscard]] std::optional<std::string> formula_text(Program& program, Formula formula);

}  // namespace ccs
