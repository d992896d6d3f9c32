#pragma once

#include "equiv/relations.hpp"
#include "lts/partition.hpp"

namespace ccs {

/// A system with one state for each class of another.
struct Reduction {
    Lts lts;
    /// For each state of the other system.
    Array<State> class_of;
};

/// The quotient by a bisimilarity, unreachable classes included. It has an edge wherever a member
/// of a class has one, but for silent steps within a class: these leave a loop only under strong
/// bisimilarity, or where the class diverges and the relation sees that.
///
/// Weak bisimilarity is worked out on the branching quotient, which is usually far smaller.
[[nodiscard]] Reduction reduce(Lts lts, Relation bisimilarity, Budget& budget);

/// The smallest system related to `lts`, with state 0 as its initial one. Under the congruence it
/// is the weak quotient, after one silent step if the initial state has one within its class.
/// `keeps_root` asks for that step under another relation. `class_of` is `no_state` for unreachable
/// states.
[[nodiscard]] Reduction minimize(Lts lts, Relation relation, Budget& budget,
                                 bool keeps_root = false);

/// The classes of all states under a bisimilarity or the congruence.
[[nodiscard]] Partition classes_of(const Lts& lts, Relation relation, Budget& budget);

/// Two systems reduced side by side, and whether they are related.
struct Comparison {
    bool holds = false;
    LtsPair pair;
    Array<State> class_of;
    /// For the congruence: whether each side can start with a silent step within its class.
    bool left_idles = false;
    bool right_idles = false;
};
[[nodiscard]] Comparison compare(LtsPair pair, Relation relation, Budget& budget);

}  // namespace ccs
