#pragma once

#include <vector>

#include "analysis/name_index.hpp"
#include "dialects/script.hpp"

namespace ccs {

/// A definition, or something that a program declares.
struct Declaration {
    NameKind kind;
    Syntax name;
    Span whole;
    /// As a formula would name it: `P.j` for a local of P.
    std::string key;
    std::vector<Declaration> members = {};
};

/// What a statement defines, with what is declared in that. It takes only the text.
[[nodiscard]] std::optional<Declaration> declaration_of(const Syntax& statement);

/// Tells the index of all declarations, once the resolver has told it of the uses.
void index_declarations(const Section& model, NameIndex& index);

}  // namespace ccs
