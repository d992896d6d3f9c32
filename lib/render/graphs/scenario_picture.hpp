#pragma once

#include <string>

#include "evidence/trace.hpp"

namespace ccs {

/// The scenario of a program's run as a table, in DOT that has every part in its place.
[[nodiscard]] std::string scenario_picture(const Story& story, const std::string& title);

}  // namespace ccs
