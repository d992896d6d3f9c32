#pragma once

#include <optional>

#include "algebra/expander.hpp"
#include "kernel/proof.hpp"

namespace ccs {

struct ProofStyle {
    /// With `small`, an equation without recursion gets one derivation, however long its terms are.
    Expander::Grain grain = Expander::Grain::big;
    /// The most steps and names. A long sum counts once for each summand.
    std::uint64_t longest = usual_longest;

    static constexpr std::uint64_t usual_longest = 2'000;
};

/// A proof that is one short derivation, or nothing. It explores no state space, and so may prove
/// an equation between infinite processes.
[[nodiscard]] std::optional<Derivation> short_derivation(Program& program, const Theorem& theorem);

/// A proof that has passed the kernel, or nothing. There is one whenever the theorem holds, its
/// processes have finitely many states, and no variable of `processes` stands in a composition, a
/// restriction or a relabelling. Its names become definitions of the program.
///
/// Throws `LimitError` if it would be too long.
[[nodiscard]] std::optional<Proof> prove(Program& program, const Theorem& theorem,
                                         const std::vector<Name>& processes,
                                         const ProofStyle& style);

}  // namespace ccs
