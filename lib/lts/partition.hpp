#pragma once

#include "lts/lts.hpp"

namespace ccs {

/// A division of the states into classes, numbered from 0.
struct Partition {
    Array<State> class_of;
    std::size_t classes = 0;
};

/// Makes a partition of any numbering of blocks below the state count, numbering the classes in
/// the order of their first states.
[[nodiscard]] Partition in_state_order(Array<State> block_of, const Budget& budget);

/// What becomes of silent steps within a class.
enum class SilentLoops : std::uint8_t {
    /// Each leaves a loop on the class.
    keep,
    /// Only a state's own loop does, which stands for divergence.
    keep_divergence,
    drop,
};

/// The system of the classes, with an edge wherever a member has one. Where one member of each
/// class is known to have all its edges, `representatives` lists them.
[[nodiscard]] Lts quotient(const Lts& lts, const Partition& partition, SilentLoops loops,
                           Budget& budget, std::span<const State> representatives = {});

}  // namespace ccs
