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

std::vector<Edge> GameMoves::attacks(std::vector<Edge> moves, bool is_left,
                                     const Options& defender) const {
    if (!is_divergence_undefined_) {
        return moves;
    }
    const auto diverges_after = [&](Label label) {
        return std::ranges::any_of(defender.under(label), [&](const Edge& answer) {
            return observed_.lts.has_silent_loop(answer.target);
        });
    };
    std::erase_if(moves, [&](const Edge& move) {
        return is_left ? move.label == divergence
                       : !defender.under(divergence).empty() || diverges_after(move.label);
    });
    return moves;
}

}  // namespace ccs
