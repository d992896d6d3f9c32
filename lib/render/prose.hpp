#pragma once

#include <array>
#include <string>
#include <vector>

#include "logic/hml.hpp"

namespace ccs {

/// A formula that holds on the left and not on the right, as a sentence about each side. The side
/// that can do something comes first.
[[nodiscard]] std::vector<std::string> in_words(const HmlStore& store, Hml hml,
                                                const std::array<std::string, 2>& names);

}  // namespace ccs
