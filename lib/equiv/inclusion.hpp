#pragma once

#include <optional>
#include <vector>

#include "equiv/relations.hpp"
#include "lts/lts.hpp"

namespace ccs {

/// Something that the left can do and the right cannot.
struct LinearCounterexample {
    enum class Kind : std::uint8_t { trace, refusal, divergence };

    Kind kind;
    /// Without silent steps, unless the relation is strong.
    std::vector<Label> trace;
    /// For a refusal: the left can come to rest where it offers none of these, and the right
    /// cannot.
    std::vector<Label> refused;
};

/// Checks trace, weak trace, stable failures or failures-divergences inclusion, and gives an excess
/// with a shortest trace if there is one. Silent cycles must be collapsed to loops, and `open`
/// marks states that are cut short, as in `GameMoves`.
///
/// It searches the pairs of a left state and the set of right states after the same trace. A pair
/// is skipped if one with a subset has been seen, since that fails whenever this one does: what is
/// kept for a state is an antichain.
[[nodiscard]] std::optional<LinearCounterexample> find_linear_counterexample(
    const Lts& lts, State left, State right, Relation relation, Budget& budget,
    Label open = Label(none));

}  // namespace ccs
