#pragma once

#include <optional>

#include "kernel/forms.hpp"

namespace ccs {

/// The law at the top of the term, in the other direction than `Laws` takes it. Nothing if it does
/// not fit, or if the term does not tell the result, as `0` does not tell the L of `0 \ L`.
[[nodiscard]] std::optional<Process> apply_backwards(Program& program, Law law, Process term);

/// The term with a call in the place of each part that is the definition's body for some arguments.
/// Such a part may be some of the summands of a sum.
[[nodiscard]] Process folded(Program& program, Process term, const Definition& definition);

}  // namespace ccs
