#include "equiv/simulation.hpp"

namespace ccs {

bool attacker_wins(const InclusionProblem& problem, bool is_one_sided, Budget& budget,
                   const std::function<void(GameMoves&, const Game&)>& on_win) {
    // A difference that shows in the start of a system is shallow, so a game on it is kept short.
    constexpr std::uint64_t early_work = 2'000'000;
    GameMoves moves({problem.lts, problem.is_weak ? Observation::weak : Observation::strong,
                     problem.is_divergence_undefined},
                    problem.open, problem.is_divergence_undefined);
    Game game(moves, {is_one_sided, is_one_sided}, problem.left, problem.right, budget);
    const bool wins = problem.left != problem.right &&
                      game.attacker_wins(problem.open == none ? UINT64_MAX : early_work);
    if (wins && on_win) {
        on_win(moves, game);
    }
    return wins;
}

Inclusion simulation(const InclusionProblem& problem, Budget& budget) {
    return {!attacker_wins(problem, true, budget)};
}

Inclusion prebisimulation(const InclusionProblem& problem, Budget& budget) {
    InclusionProblem game = problem;
    game.is_divergence_undefined = true;
    return {!attacker_wins(game, false, budget)};
}

}  // namespace ccs
