#pragma once

#include <string>
#include <vector>

#include "render/graphs/drawing.hpp"

namespace ccs {

/// "dot", "aut", "json", "svg", "pdf" and "png".
[[nodiscard]] const std::vector<std::string>& export_formats();
/// The format that a file's ending names, or "dot".
[[nodiscard]] std::string format_for(const std::string& path);

void export_lts(const Lts& lts, const Annotation& annotation, const std::string& format,
                Output& output, Budget& budget);

}  // namespace ccs
