#pragma once

#include <optional>
#include <string>

#include "evidence/trace.hpp"
#include "render/style.hpp"

namespace ccs {

[[nodiscard]] std::string_view word_for(Severity severity);

/// The place and the message, then the line with a mark under it and the hint. There is no line
/// feed at the end.
[[nodiscard]] std::string report(const Diagnostic& diagnostic, Painter paint = unpainted);
/// Each in turn, and then the trace that leads to them, if there is one.
[[nodiscard]] std::string report(const Diagnostics& all, const std::optional<Trace>& trace = {},
                                 Painter paint = unpainted);
[[nodiscard]] std::string report(const InputError& error, Painter paint = unpainted);

}  // namespace ccs
