#include "equiv/game.hpp"

#include <algorithm>

namespace ccs {

Game::Game(GameMoves& moves, Rules rules, State left, State right, Budget& budget)
    : moves_(moves), rules_(rules), budget_(budget), pairs_(budget), first_use_(1, none) {
    pairs_.number(pack(left, right));
}

void Game::add_attack(std::uint32_t pair, State target, std::span<const Edge> answers,
                      bool is_from_left) {
    // Answering with the very same state is safe for good.
    if (std::ranges::find(answers, target, &Edge::target) != answers.end()) {
        return;
    }
    check_transitions(uses_.size() + answers.size());
    for (const Edge& answer : answers) {
        const std::uint32_t next =
            pairs_.number(is_from_left ? pack(target, answer.target) : pack(answer.target, target));
        std::uint32_t& first = first_use_.grow_to(next, none);
        uses_.push_back(
            {static_cast<std::uint32_t>(attacks_.size()), std::exchange(first, uses_.size())});
    }
    attacks_.push_back({pair, static_cast<std::uint32_t>(answers.size())});
    budget_.spend(4 * answers.size());
}

void Game::explore(std::uint32_t pair) {
    const std::array states = {State(high_half(pairs_[pair])), State(low_half(pairs_[pair]))};
    for (std::size_t side = 0; side < (rules_.is_one_sided ? 1 : 2); ++side) {
        const GameMoves::Options defender = moves_.options(states.at(1 - side));
        const std::vector<Edge> attacks =
            moves_.attacks(moves_.options(states.at(side), rules_.attacks_with_single_steps).moves,
                           side == 0, defender);
        budget_.spend(16 + attacks.size() + defender.moves.size());
        const auto unanswerable = std::ranges::find_if(attacks, [&](const Edge& move) {
            return defender.is_sure(move.label) && defender.under(move.label).empty();
        });
        if (unanswerable != attacks.end()) {
            attacks_.push_back({pair, 0});
            return;
        }
        for (const Edge& move : attacks) {
            if (defender.is_sure(move.label)) {
                add_attack(pair, move.target, defender.under(move.label), side == 0);
            }
        }
    }
}

void Game::solve() {
    budget_.claim(attacks_.size() * sizeof(Attack) + pairs_.size() * 8);
    Array<Attack> open = attacks_;
    rounds_ = Array<std::uint32_t>(pairs_.size(), none);
    Array<std::uint32_t> lost;
    const auto lose = [&](std::uint32_t pair, std::uint32_t round) {
        if (rounds_[pair] == none) {
            rounds_[pair] = round;
            lost.push_back(pair);
        }
    };
    for (const Attack& attack : open) {
        if (attack.answers == 0) {
            lose(attack.pair, 1);
        }
    }
    // NOLINTNEXTLINE(modernize-loop-convert): the list grows under the loop
    for (std::size_t next = 0; next < lost.size(); ++next) {
        for (std::uint32_t use = first_use_[lost[next]]; use != none; use = uses_[use].next) {
            if (Attack& attack = open[uses_[use].attack]; --attack.answers == 0) {
                lose(attack.pair, rounds_[lost[next]] + 1);
            }
        }
    }
}

bool Game::attacker_wins(std::uint64_t work) {
    const std::uint64_t start = budget_.work();
    const auto may_go_on = [&] {
        return explored_ < pairs_.size() && budget_.work() - start < work;
    };
    for (std::uint64_t goal = 4096;; goal *= 4) {
        for (; may_go_on() && explored_ < goal; ++explored_) {
            explore(explored_);
            budget_.check_states(pairs_.size());
        }
        solve();
        if (rounds_[0] != none || !may_go_on()) {
            return rounds_[0] != none;
        }
    }
}

std::uint32_t Game::round(State left, State right) const {
    const std::uint32_t pair = pairs_.find(pack(left, right));
    return pair == none ? none : rounds_[pair];
}

}  // namespace ccs
