#include "step/bisimulation_game.hpp"

#include <algorithm>

#include "equiv/bisimulation.hpp"

#include "evidence/program_components.hpp"

namespace ccs {
namespace {

LtsPair both_finished(StateSpace& left, StateSpace& right, Budget& budget) {
    left.finish();
    right.finish();
    return unite(left.take(), right.take(), budget);
}

}  // namespace

BisimulationGame::BisimulationGame(Program& program, Process left, Process right, bool is_weak)
    : budget_(program.terms.budget()),
      left_(program, left),
      right_(program, right),
      pair_(both_finished(left_, right_, budget_)),
      classes_(classes_of(pair_.lts, is_weak ? Relation::weak : Relation::strong, budget_)),
      moves_({pair_.lts, is_weak ? Observation::weak : Observation::strong}) {
    course.position = {pair_.left, pair_.right};
    course.seen = {course.position};
}

std::string BisimulationGame::name(State state) const {
    const StateSpace& space = state < pair_.right ? left_ : right_;
    const State own = state < pair_.right ? state : State(state - pair_.right);
    const std::optional<std::string> lines = program_state_text(space.program(), space.term(own));
    return lines ? *lines : space.label(own);
}

std::vector<BisimulationGame::Play> BisimulationGame::attacks() const {
    std::vector<Play> result;
    for (const std::size_t side : {0, 1}) {
        for (const Edge& edge : pair_.lts.out(at(side))) {
            result.push_back({side, edge});
        }
    }
    return result;
}

std::vector<BisimulationGame::Play> BisimulationGame::answers(const Play& attack) {
    const GameMoves::Options options = moves_.options(at(1 - attack.side));
    std::vector<Play> result;
    for (const Edge& edge : options.under(attack.edge.label)) {
        result.push_back({1 - attack.side, edge});
    }
    return result;
}

BisimulationGame::Position BisimulationGame::after(const Play& attack, const Play& answer) {
    return attack.side == 0 ? Position{attack.edge.target, answer.edge.target}
                            : Position{answer.edge.target, attack.edge.target};
}

std::uint32_t BisimulationGame::rounds(const Position& position) {
    if (is_safe(position)) {
        return none;
    }
    if (!solved_ || solved_->round(position[0], position[1]) == none) {
        solved_.reset();
        Game game(moves_, {.attacks_with_single_steps = true}, position[0], position[1], budget_);
        game.attacker_wins();
        solved_.emplace(std::move(game));
    }
    return solved_->round(position[0], position[1]);
}

BisimulationGame::Play BisimulationGame::best_attack() {
    const bool can_win = rounds(course.position) != none;
    // Lower is better.
    const auto score = [&](const Play& attack) {
        std::uint32_t longest = 0;
        bool has_trap = false;
        bool may_repeat = false;
        for (const Play& answer : answers(attack)) {
            const Position next = after(attack, answer);
            longest = can_win ? std::max(longest, solved_->round(next[0], next[1])) : 0;
            has_trap = has_trap || !is_safe(next);
            may_repeat = may_repeat || course.seen.contains(next);
        }
        return can_win ? longest : (has_trap ? 0U : 2U) + (may_repeat ? 1U : 0U);
    };
    const std::vector<Play> all = attacks();
    return std::ranges::min(all, {}, score);
}

BisimulationGame::Play BisimulationGame::best_answer(const Play& attack) {
    const std::vector<Play> all = answers(attack);
    const auto safe = std::ranges::find_if(
        all, [&](const Play& answer) { return is_safe(after(attack, answer)); });
    if (safe != all.end()) {
        return *safe;
    }
    // A position that repeats ends the game in the defender's favour.
    return std::ranges::max(all, {}, [&](const Play& answer) {
        return course.seen.contains(after(attack, answer)) ? none : rounds(after(attack, answer));
    });
}

bool BisimulationGame::play(const Play& attack, const Play& answer) {
    course.position = after(attack, answer);
    return course.seen.insert(course.position).second;
}

}  // namespace ccs
