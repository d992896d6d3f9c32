#pragma once

#include "analysis/program.hpp"

namespace ccs {

/// What a parameter stands for. A Workbench agent does not declare whether one with a capital is an
/// agent or a set, so that is told from its uses; it has no sort if there are none. Throws
/// `LimitError` if it is used as both.
[[nodiscard]] std::optional<Sort> sort_of_parameter(Program& program, const Definition& definition,
                                                    std::size_t index);

}  // namespace ccs
