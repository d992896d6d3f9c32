#pragma once

#include <string>
#include <vector>

#include "base/input.hpp"
#include "syntax/document.hpp"

namespace ccs {

/// Something that a file asks to have checked.
struct Claim {
    /// As it is to be shown.
    std::string text;
    Syntax query;
    /// Why the claim cannot be put as a query, if it cannot.
    std::string obstacle;
};

/// Definitions, and the claims that are made under them.
struct Section {
    std::vector<Syntax> statements;
    std::vector<Claim> claims;
};

/// A model file in any dialect. There is one section unless the file can change its definitions
/// as it goes. The last section has the definitions that hold at the end.
struct Script {
    std::vector<Section> sections;
    /// Whether a mistake in a definition is an error even if nothing uses it.
    bool is_strict = true;
};

[[nodiscard]] Script read_script(Document& document, Input& input);

}  // namespace ccs
