#pragma once

#include <string>
#include <vector>

#include "ccs/result.hpp"
#include "evidence/trace.hpp"

namespace ccs {

/// "handshake on c, value 3", or nothing for a step that is not made of others.
[[nodiscard]] std::string in_words(const Cause& cause);
[[nodiscard]] std::string in_words(const Participant& who);
/// "x = 1" for each.
[[nodiscard]] std::vector<std::string> named_values(const std::vector<Component::Parameter>& all);
/// What it is now, with its parameters by name.
[[nodiscard]] std::string state_text(const Component& component);
/// Its parts, such as "count: 0 -> 1". There are none if nothing is worth telling.
[[nodiscard]] std::vector<std::string> changes_text(const Change& change,
                                                    std::string_view arrow = "->");
/// What a channel loses or repeats in a step, or nothing.
[[nodiscard]] std::string mishap_of(const TraceStep& step);
/// Who makes a step, and what a channel loses or repeats in it.
[[nodiscard]] std::string detail_of(const TraceStep& step);
[[nodiscard]] std::vector<Step> in_words(const Trace& trace);

/// So many steps are shown at each end of a run that has more than three times as many.
inline constexpr std::size_t shown_at_each_end = 100;

/// Numbered lines. The middle of a very long trace is left out.
[[nodiscard]] std::string format_trace(const std::vector<Step>& steps, std::string_view indent,
                                       std::size_t first_number = 1);
/// What follows the report of a fault that a process ran into.
[[nodiscard]] std::string way_to_fault(const std::vector<Step>& trace);

}  // namespace ccs
