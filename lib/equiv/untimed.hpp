#pragma once

#include "ccs/relation.hpp"
#include "lts/lts.hpp"

// An untimed relation is a weak one in which the ticks are silent. If it is strong, they are silent
// in place of `tau`, which is then an action like any other.

namespace ccs {

struct UntimedView {
    /// What is to be decided on the changed system.
    Relation relation;
    /// The labels of all the steps that have become silent in it. Empty if nothing has changed.
    std::vector<Label> silent = {};
};

/// Changes the system as an untimed relation sees it, and leaves it alone for any other. Where the
/// tick and `tau` change places, so do their texts.
[[nodiscard]] UntimedView hide_time(Lts& lts, Relation relation, Budget& budget);
/// Makes `tau` the first label again.
void restore_tau(Lts& lts, Budget& budget);

}  // namespace ccs
