#pragma once

#include "equiv/signatures.hpp"
#include "lts/partition.hpp"

// The one refinement engine. It splits blocks by the signatures of their states until none splits.
//
// While many states move, each round sweeps over all blocks, which needs no reversed edges. Once
// few do, only dirty states are looked at again (see `Worklist`), so a long chain costs its length
// and not its square. The blocks of a round are shared out among the threads; they read only what
// the round before has left, so the result does not depend on the threads.

namespace ccs {

/// The coarsest partition in which related states have equal signatures.
///
/// `colours` may give each state a number that is the same for related states, as a head start.
[[nodiscard]] Partition refine(const ObservedLts& observed, Budget& budget,
                               const Array<std::uint32_t>& colours = {});

/// When states part, if each round looks exactly one move deeper.
class Separation {
public:
    /// Refines until the two states part, or nothing does.
    Separation(const ObservedLts& observed, State left, State right, Budget& budget);

    /// The first round after which the states were in different blocks, from 1; or `none`.
    [[nodiscard]] std::uint32_t round(State one, State other) const;

private:
    struct Origin {
        Block parent;
        std::uint32_t round = 0;
    };

    Array<Block> block_of_;
    Array<Origin> origins_;
};

}  // namespace ccs
