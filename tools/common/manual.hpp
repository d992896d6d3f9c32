#pragma once

#include "common/command_line.hpp"

// The texts that describe a tool's command line.

namespace ccs::tools {

[[nodiscard]] std::vector<std::string> names_of(const Option& option);

[[nodiscard]] std::string help_text(const Manual& manual);
[[nodiscard]] std::string manual_page(const Manual& manual);
[[nodiscard]] std::string bash_completion(const Manual& manual);
[[nodiscard]] std::string zsh_completion(const Manual& manual);

}  // namespace ccs::tools
