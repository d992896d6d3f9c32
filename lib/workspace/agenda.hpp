#pragma once

#include <string>
#include <vector>

#include "dialects/script.hpp"

namespace ccs {

/// One of the things that are checked when a file is checked as a whole.
struct AgendaItem {
    /// The claim, or the name of the program.
    std::string text;
    /// Without a source if the file has no statement for it.
    Span statement;
    std::size_t section;
    /// Null for a program that gets the standard report. It lives as long as the script.
    const Claim* claim;
    Syntax program = {};
};

/// Whether the processes of its section are the same at the end of the script, where queries stand.
[[nodiscard]] bool stays_current(const Script& script, const AgendaItem& item);

/// The claims of a script, in order; and without any, the programs of the file of this name.
[[nodiscard]] std::vector<AgendaItem> agenda_of(const Script& script, const std::string& name);

}  // namespace ccs
