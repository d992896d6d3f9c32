#pragma once

#include <optional>
#include <vector>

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

/// Whether every behaviour of `left` is one of `right`. If silent steps are abstracted from, silent
/// cycles must be collapsed to loops. `open` marks states that are cut short, as in `GameMoves`.
struct InclusionProblem {
    const Lts& lts;
    State left;
    State right;
    bool is_weak;
    Label open{none};
    /// In a game: where the left can diverge it is undefined, and the right may do more.
    bool is_divergence_undefined = false;
};

struct Inclusion {
    /// For a system that is cut short, true only means that no difference was found.
    bool holds = true;
    /// A linear preorder that fails gives one, with a shortest trace. Any other is explained by the
    /// simulation game.
    std::optional<LinearCounterexample> counterexample = {};
    /// It is the right that does what the left cannot.
    bool is_reversed = false;
};

/// The linear preorders. Each searches the pairs of a left state and the set of right states after
/// the same trace. A pair is skipped if one with a subset has been seen, since that fails whenever
/// this one does: what is kept for a state is an antichain.
[[nodiscard]] Inclusion trace_inclusion(const InclusionProblem& problem, Budget& budget);
[[nodiscard]] Inclusion stable_failures(const InclusionProblem& problem, Budget& budget);
[[nodiscard]] Inclusion failures_divergence(const InclusionProblem& problem, Budget& budget);

/// The right must pass every test that the left must (De Nicola and Hennessy). On finite systems
/// that is to say that its failures and divergences are among the left's.
[[nodiscard]] Inclusion must_testing(const InclusionProblem& problem, Budget& budget);
/// And it may pass every test that the left may, which is to say that it has the left's traces.
[[nodiscard]] Inclusion may_and_must(const InclusionProblem& problem, Budget& budget);

}  // namespace ccs
