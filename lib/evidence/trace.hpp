#pragma once

#include <optional>
#include <string>
#include <vector>

#include "ccs/result.hpp"
#include "semantics/participants.hpp"

namespace ccs {

/// Says who makes a move, and what a silent step is made of: "S(1) sends inM1!(d0,1) to M1".
/// `names` has a name for each mover.
[[nodiscard]] std::string describe_move(const Terms& terms, const Participants& who,
                                        const std::vector<std::string>& names, bool is_silent);

/// The steps as numbered lines, each starting with `indent`. The middle of a very long trace is
/// left out.
[[nodiscard]] std::string format_trace(const std::vector<Step>& steps, std::string_view indent,
                                       std::size_t first_number = 1);

}  // namespace ccs
