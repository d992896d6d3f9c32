#pragma once

#include <set>
#include <vector>

#include "ccs/relation.hpp"
#include "lts/lts.hpp"

// The relations, written from their definitions with no thought for speed.

namespace ccs::test {

using States = std::set<State>;
using Matrix = std::vector<std::vector<bool>>;

States after_step(const Lts& lts, const States& from, Label label);
States after_silence(const Lts& lts, States from);
/// Silent steps, the label and silent steps; for `tau`, any number of silent steps.
States after_weak_step(const Lts& lts, const States& from, Label label);
bool can_diverge(const Lts& lts, State state);

/// The largest relation with the transfer property, as a greatest fixpoint over all pairs.
/// For `sim`, `weak_sim` and `pre` it is one-sided.
Matrix naive_relation(const Lts& lts, Relation relation);

/// The least modal depth of a formula that tells the states apart, or `none`.
std::uint32_t naive_depth(const Lts& lts, State left, State right, bool is_weak);

/// For the linear preorders: the length of a shortest counterexample, or `none`.
std::uint32_t naive_counterexample(const Lts& lts, State left, State right, Relation relation);

/// Whether the initial states are related, or for a preorder, the left is below the right.
bool naively_related(const Lts& left, const Lts& right, Relation relation);

}  // namespace ccs::test
