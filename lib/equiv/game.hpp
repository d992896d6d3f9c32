#pragma once

#include "equiv/arena.hpp"

namespace ccs {

/// Solves a game on the pairs of states that can be reached from one pair, breadth first.
///
/// The attacker picks a move of the left state or, unless the game is one-sided, of the right. The
/// defender answers from the other state. A pair is lost for the defender if some attack has only
/// answers that are lost, so losses spread backwards, with a counter for each attack.
class Game {
public:
    struct Rules {
        bool is_one_sided = false;
        /// In a weak game, attacking with single steps decides the same and is cheaper, but the
        /// rounds then do not count weak moves.
        bool attacks_with_single_steps = false;
    };

    Game(GameMoves& moves, Rules rules, State left, State right, Budget& budget);

    /// Explores until the attacker is found to win, all pairs are seen, or `work` is spent.
    /// True in the first case.
    bool attacker_wins(std::uint64_t work = UINT64_MAX);

    /// In how many rounds the attacker is known to win from a pair, or `none`.
    [[nodiscard]] std::uint32_t round(State left, State right) const;

private:
    struct Attack {
        std::uint32_t pair;
        std::uint32_t answers;
    };
    /// An entry in a pair's list of the attacks that it is an answer to.
    struct Use {
        std::uint32_t attack;
        std::uint32_t next;
    };

    void explore(std::uint32_t pair);
    void add_attack(std::uint32_t pair, State target, std::span<const Edge> answers,
                    bool is_from_left);
    void solve();

    GameMoves& moves_;
    Rules rules_;
    Budget& budget_;
    KeyNumbering pairs_;
    std::uint32_t explored_ = 0;
    Array<Attack> attacks_;
    Array<Use> uses_;
    Array<std::uint32_t> first_use_;
    Array<std::uint32_t> rounds_;
};

}  // namespace ccs
