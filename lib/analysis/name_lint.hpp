#pragma once

#include "analysis/program.hpp"

// Warnings about a name that may not mean what its writer thinks. They go to the program's
// `unlinted.misreadings`. The standard library gets none.

namespace ccs {

/// For a name in a pattern that is a new variable: whether a symbol seems to be meant.
void lint_variable(Program& program, const Syntax& name, bool is_used);
/// For a constructor where it is declared: whether a function seems to be meant.
void lint_constructor(Program& program, const Syntax& name);

/// Whether a parameter hides a symbol.
void lint_parameter(Program& program, const Syntax& name);
/// Whether a built-in name has been given another meaning by a file that this one does not import.
void lint_hidden_builtin(Program& program, const Syntax& name, const Definition& found);

/// Whether braces have a misspelt symbol, or types where their members seem to be meant.
void lint_set(Program& program, const Syntax& set, std::span<const Term> members);
/// Whether a call passes a domain where one value seems to be meant.
void lint_domain_arguments(Program& program, Term call, const Span& span);

/// A pattern matches this symbol, or an expression uses it.
void note_symbol_match(Program& program, const Syntax& name, std::string_view channel);
void note_symbol_use(Program& program, const Syntax& name, bool is_after_match);
/// From those notes: where a symbol turns what looks like a variable into a match.
void lint_matches(Program& program);

}  // namespace ccs
