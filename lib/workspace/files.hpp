#pragma once

#include <string>

#include "host/host.hpp"
#include "host/input.hpp"

namespace ccs {

/// Whether a word that could be a file or a process term is meant as a file.
[[nodiscard]] bool names_a_file(Host& host, const std::string& word);
/// Throws `InputError` if writing to `output` would replace the file `input`.
void keep_apart(Host& host, const std::string& input, const std::string& output);

/// The file, or an empty model if there is no path.
[[nodiscard]] Input open_model(Host& host, const std::string& path);

}  // namespace ccs
