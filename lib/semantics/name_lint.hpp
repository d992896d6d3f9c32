#pragma once

#include "semantics/program.hpp"

// Warnings about a name that may not mean what its writer thinks. They go to the program's
// `unlinted.misreadings`. The standard library gets none.

namespace ccs {

/// For a name in a pattern that is a new variable: whether a symbol seems to be meant.
void lint_variable(Program& program, const Syntax& name, bool is_used);
/// Whether a parameter hides a symbol.
void lint_parameter(Program& program, const Syntax& name);
/// Whether a built-in name has been given another meaning by a file that this one does not import.
void lint_hidden_builtin(Program& program, const Syntax& name, const Definition& found);

/// A pattern matches this symbol, or an expression uses it.
void note_symbol_match(Program& program, const Syntax& name);
void note_symbol_use(Program& program, const Syntax& name, bool is_after_match);
/// From those notes: where a symbol of one file turns what looks like a variable of another into a
/// match.
void lint_foreign_symbols(Program& program);

}  // namespace ccs
