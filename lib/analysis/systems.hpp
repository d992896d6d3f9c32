#pragma once

#include "analysis/program.hpp"

// Transition systems as processes, and labels as actions.

namespace ccs {

/// The one action whose label is this text. It is an action of ours if the text is spelt as we
/// print one, and otherwise on a channel that has the text for its name. The symbols that it has
/// are appended to `names`, and its constructors as their applications.
[[nodiscard]] Action action_labelled(Program& program, std::string_view text, const Span& place,
                                     std::vector<Syntax>& names);

/// Makes the statement's name stand for the system. State 7 of `X` is the further process `X#7`.
/// A symbol in a label is a value only, unless it is among `borrowed`.
void define_system(Program& program, const Syntax& statement, const Lts& lts,
                   const SymbolNames& borrowed);

}  // namespace ccs
