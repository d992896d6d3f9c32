#pragma once

#include <functional>

#include "equiv/game.hpp"
#include "equiv/inclusion.hpp"

namespace ccs {

/// Plays the game in which the attacker moves on the left or, unless `is_one_sided`, on either
/// side. If the attacker wins, calls `on_win` while the game is still there to be read.
bool attacker_wins(const InclusionProblem& problem, bool is_one_sided, Budget& budget,
                   const std::function<void(GameMoves&, const Game&)>& on_win = {});

[[nodiscard]] Inclusion simulation(const InclusionProblem& problem, Budget& budget);
/// Walker's preorder: weak bisimilarity, but that the right may do more wherever the left can
/// diverge, and may diverge only there.
[[nodiscard]] Inclusion prebisimulation(const InclusionProblem& problem, Budget& budget);

}  // namespace ccs
