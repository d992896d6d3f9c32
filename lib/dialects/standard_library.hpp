#pragma once

#include <span>
#include <string_view>

namespace ccs {

struct StandardModule {
    std::string_view name;
    std::string_view text;
};

/// The files of lib/std, which the build puts into the library.
[[nodiscard]] std::span<const StandardModule> standard_library();

}  // namespace ccs
