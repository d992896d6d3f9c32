#pragma once

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "equiv/game.hpp"
#include "evidence/state_space.hpp"
#include "lts/partition.hpp"

namespace ccs {

/// The bisimulation game on two finite-state processes, with a perfect player for either role.
///
/// The attacker takes one step on either side. The defender answers on the other with the same
/// action, and in the weak game may add silent steps, or answer a silent step with none.
class BisimulationGame {
public:
    struct Play {
        /// 0 for the left and 1 for the right.
        std::size_t side;
        Edge edge;
    };

    BisimulationGame(Program& program, Process left, Process right, bool is_weak);

    [[nodiscard]] State at(std::size_t side) const { return course.position.at(side); }
    [[nodiscard]] std::string name(State state) const;
    /// The two systems, side by side.
    [[nodiscard]] const LtsPair& systems() const { return pair_; }
    [[nodiscard]] const std::string& action(const Play& play) const {
        return pair_.lts.labels[play.edge.label].text();
    }

    [[nodiscard]] std::vector<Play> attacks() const;
    [[nodiscard]] std::vector<Play> answers(const Play& attack);
    /// One that wins soonest. If none wins, one that gives the defender room to go wrong.
    [[nodiscard]] Play best_attack();
    /// One that is safe for good. If none is, one that loses last.
    [[nodiscard]] Play best_answer(const Play& attack);

    /// Makes the two moves. False if that leads to a position that has occurred before.
    bool play(const Play& attack, const Play& answer);
    /// Whether the states of the present position are bisimilar.
    [[nodiscard]] bool is_safe() const { return is_safe(course.position); }

    using Position = std::array<State, 2>;
    /// How far the game has come. An earlier value takes plays back.
    struct Course {
        Position position = {};
        std::set<Position> seen;
    } course;

private:
    [[nodiscard]] bool is_safe(const Position& position) const {
        return classes_.class_of[position[0]] == classes_.class_of[position[1]];
    }
    [[nodiscard]] static Position after(const Play& attack, const Play& answer);
    /// The rounds in which the attacker wins if the defender does its best, or `none`.
    std::uint32_t rounds(const Position& position);

    Budget& budget_;
    StateSpace left_;
    StateSpace right_;
    LtsPair pair_;
    Partition classes_;
    GameMoves moves_;
    std::optional<Game> solved_;
};

}  // namespace ccs
