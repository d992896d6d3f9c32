#pragma once

#include <optional>
#include <string>

#include "analysis/query.hpp"

namespace ccs {

/// The formula or the `leadsto` of a query in our language, with its props unfolded. Nothing if it
/// has a part that only its own file or dialect can say. Its lists of labels are added to `labels`.
[[nodiscard]] std::optional<std::string> claim_text(Program& program, const Query& query,
                                                    std::vector<Term>& labels);

}  // namespace ccs
