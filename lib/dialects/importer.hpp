#pragma once

#include "dialects/script.hpp"

namespace ccs {

/// A native model, with what it imports. Throws `UnreadableModel`.
[[nodiscard]] Section native_section(Document& document, const Span& text,
                                     Hiding* hiding = nullptr);
/// The same for one that has been parsed, perhaps with errors.
[[nodiscard]] Section native_section(Document& document, const Syntax& model, Diagnostics errors,
                                     Hiding* hiding);

/// The file that a name, quoted or not, means: beside the file that names it, or else in the
/// working folder.
[[nodiscard]] std::string file_beside(Host& host, const Syntax& name);
/// The same for all the paths to one file, and for a text that is no file, its name.
[[nodiscard]] std::string identity_of(Host& host, const std::string& path);

}  // namespace ccs
