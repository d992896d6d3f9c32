#pragma once

#include <string>

#include "workspace/spectrum.hpp"

namespace ccs::tools {

[[nodiscard]] std::string spectrum_table(const Spectrum& spectrum, const std::string& left,
                                         const std::string& right);

}  // namespace ccs::tools
