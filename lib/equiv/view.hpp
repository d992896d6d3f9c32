#pragma once

#include "ccs/relation.hpp"
#include "lts/lts.hpp"

// Some relations are other ones on a changed system, and need no algorithm of their own.
//
// An untimed relation is a weak one in which the ticks are silent. If it is strong, they are silent
// in place of `tau`, which is then an action like any other. And `diveq` is `div-weak` where every
// state that can diverge has a silent loop.

namespace ccs {

struct View {
    /// What is to be decided on the changed system.
    Relation relation;
    /// The labels of all the steps that have become silent in it. Empty if none has.
    std::vector<Label> silent = {};
};

[[nodiscard]] bool has_view(Relation relation);
/// Changes the system as the relation sees it, if it has a view. Where the tick and `tau` change
/// places, so do their texts.
[[nodiscard]] View take_view(Lts& lts, Relation relation, Budget& budget);
/// Makes `tau` the first label again.
void restore_tau(Lts& lts, Budget& budget);

}  // namespace ccs
