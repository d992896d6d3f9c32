#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace ccs {

struct Respelling {
    std::size_t offset;
    std::size_t length;
    std::string ascii;
};

/// The ASCII for each sign that slides and word processors put in CCS, in the order of the text:
/// Greek tau, relation signs, curly quotes, odd blanks, and a bar over a name for its co-name.
/// What stands between straight double quotes is left alone.
[[nodiscard]] std::vector<Respelling> respellings(std::string_view text);

}  // namespace ccs
