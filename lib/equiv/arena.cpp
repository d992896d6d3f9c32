#include "equiv/arena.hpp"

#include <algorithm>

namespace ccs {

bool is_open(const Lts& lts, State state, Label open) {
    return open != none &&
           std::ranges::find(lts.out(state), open, &Edge::label) != lts.out(state).end();
}

GameMoves::Options GameMoves::options(State state, bool single_steps) {
    const bool weak = is_weak() && !single_steps;
    Options result;
    for (const Edge& move : weak ? finder_.weak_moves(state) : observed_.lts.out(state)) {
        if (move.label == open_) {
            result.unsure.push_back(tau);
            continue;
        }
        result.moves.push_back(move);
        if (weak && is_open(observed_.lts, move.target, open_)) {
            result.unsure.push_back(move.label);
        }
    }
    std::ranges::stable_sort(result.moves, std::less<>(), &Edge::label);
    make_set(result.unsure);
    return result;
}

}  // namespace ccs
