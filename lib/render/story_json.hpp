#pragma once

#include <nlohmann/json.hpp>

#include "evidence/trace.hpp"

namespace ccs {

[[nodiscard]] nlohmann::ordered_json story_json(const Story& story);

}  // namespace ccs
