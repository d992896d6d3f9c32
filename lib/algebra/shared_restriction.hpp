#pragma once

#include "kernel/proof.hpp"

// As in the book's figures, a restriction that the compositions of a proof share is stated once. It
// then applies to each composition that stands alone, or under nothing but prefixes and sums.

namespace ccs {

/// The set of channels that it pays to state once, or `no_term`. There is none if a composition
/// without a restriction stands in such a place. `stated` is kept as long as it can be.
[[nodiscard]] Term shared_restriction(Terms& terms, const Proof& proof, Term stated = no_term);

/// Their name, or the channels in braces.
[[nodiscard]] std::string channels_text(const Terms& terms, Term channels);

/// The term as it is written under that statement, and the way back. `channels` may be `no_term`.
[[nodiscard]] Process without_restriction(Terms& terms, Process term, Term channels);
[[nodiscard]] Process with_restriction(Terms& terms, Process term, Term channels);

}  // namespace ccs
