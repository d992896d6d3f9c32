#pragma once

#include <string>

#include "host/output.hpp"
#include "lts/annotation.hpp"

namespace ccs {

/// A DOT string that Graphviz shows letter for letter, with a line break at a blank after about
/// every `width` letters.
[[nodiscard]] std::string dot_string(std::string_view text, std::size_t width = SIZE_MAX);

void write_dot(const Lts& lts, const Annotation& annotation, Output& output, Budget& budget);
void write_json(const Lts& lts, const Annotation& annotation, Output& output, Budget& budget);

}  // namespace ccs
