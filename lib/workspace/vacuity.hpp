#pragma once

#include <functional>

#include "analysis/formula_compiler.hpp"
#include "workspace/answering.hpp"

namespace ccs {

/// Warns of the first trigger of a claim that holds, such that the claim would hold too with it
/// forbidden (after Beer, Ben-David, Eisner and Rodeh). `decide` gives the verdict on such a claim.
/// `work` is what the claim itself took, of which each trigger gets a share. `labels` has all those
/// of the process, or is empty if they are not known.
void warn_of_vacuity(Program& program, std::vector<Trigger> triggers, std::uint64_t work,
                     const std::vector<ActionLabel>& labels,
                     const std::function<void(const Trigger&, Answer&)>& decide, Answer& result);

}  // namespace ccs
