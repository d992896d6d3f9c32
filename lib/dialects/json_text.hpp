#pragma once

#include <nlohmann/json.hpp>
#include <string>

namespace ccs {

/// Throws the exceptions of nlohmann-json. It is here so that the parser is compiled only once.
[[nodiscard]] nlohmann::json parse_json(const std::string& text);

}  // namespace ccs
