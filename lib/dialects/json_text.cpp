#include "dialects/json_text.hpp"

namespace ccs {

nlohmann::json parse_json(const std::string& text) {
    return nlohmann::json::parse(text);
}

}  // namespace ccs
