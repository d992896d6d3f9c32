#pragma once

#include <optional>

#include "lts/partition.hpp"

namespace ccs {

/// A head start for branching bisimilarity, with or without divergence, where the silent steps are
/// confluent, as those of pipelines are. Refinement takes a sweep for each step that it takes to
/// tell classes apart, and this takes two in all.
///
/// It guesses that a state whose silent steps all lead to one normal form is related to that, and
/// then checks the guess. Nothing if it is wrong anywhere, or would not halve the states. `order`
/// has each state after those that it reaches silently.
[[nodiscard]] std::optional<Partition> by_normal_forms(const Lts& lts, std::span<const State> order,
                                                       Budget& budget);

}  // namespace ccs
