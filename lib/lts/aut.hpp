#pragma once

#include <string>
#include <vector>

#include "host/input.hpp"
#include "host/output.hpp"
#include "lts/lts.hpp"

// The Aldebaran format: a line `des (initial, transitions, states)`, then a line
// `(source, label, target)` for each transition. A label is all that stands between the first and
// the last comma of its line, less one pair of quotes. Nothing in it is escaped.

namespace ccs {

class Hiding;

/// Whether a text starts as an .aut file does.
[[nodiscard]] bool looks_like_aut(std::string_view start);

/// By its ending or its content.
[[nodiscard]] inline bool is_aut(Input& input) {
    return input.name().ends_with(".aut") || looks_like_aut(input.start());
}

/// `tau`, `"tau"` and a bare `i` are silent, and so is what `hiding` hides unless it is null.
/// Throws `InputError`.
[[nodiscard]] Lts read_aut(Input& input, Hiding* hiding, Diagnostics& warnings, Budget& budget);

/// CADP has a bare `i` for `"tau"`. Throws `InputError` if that would make a visible action silent.
void write_aut(const Lts& lts, Output& output, Budget& budget, bool is_for_cadp = false);

/// The first line, and for each label the text between the two numbers of a transition.
[[nodiscard]] std::string aut_header(std::uint64_t initial, std::uint64_t transitions,
                                     std::uint64_t states);
[[nodiscard]] std::vector<std::string> aut_middles(const std::vector<ActionLabel>& labels,
                                                   bool is_for_cadp);

}  // namespace ccs
