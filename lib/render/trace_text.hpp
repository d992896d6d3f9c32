#pragma once

#include <string>
#include <vector>

#include "ccs/result.hpp"
#include "evidence/trace.hpp"

namespace ccs {

/// "handshake on c, value 3", or nothing for a step that is not made of others.
[[nodiscard]] std::string in_words(const Cause& cause);
[[nodiscard]] std::string in_words(const Participant& who);
[[nodiscard]] std::vector<Step> in_words(const Trace& trace);

/// Numbered lines. The middle of a very long trace is left out.
[[nodiscard]] std::string format_trace(const std::vector<Step>& steps, std::string_view indent,
                                       std::size_t first_number = 1);
/// What follows the report of a fault that a process ran into.
[[nodiscard]] std::string way_to_fault(const std::vector<Step>& trace);

}  // namespace ccs
