#pragma once

#include <optional>
#include <vector>

#include "step/bisimulation_game.hpp"
#include "workspace/stepper/request.hpp"
#include "workspace/stepper/response.hpp"

namespace ccs {

/// A bisimulation game between the user and the tool. Each call goes on until it is the user's
/// turn, or the game is over.
class Match {
public:
    Match(Program& program, Process left, Process right, const request::StartGame& rules,
          Response& out);

    /// `index` is a place in `plays()`.
    void play(std::size_t index, Response& out);

    /// Goes back to the round of the user's last play.
    void take_back(Response& out);
    [[nodiscard]] bool can_take_back() const { return !history_.empty(); }

    [[nodiscard]] bool user_attacks() const { return user_attacks_; }

    using Play = BisimulationGame::Play;
    [[nodiscard]] const BisimulationGame& game() const { return game_; }
    /// Those that the user can choose from: none once the game is over.
    [[nodiscard]] const std::vector<Play>& plays() const { return offers_; }
    /// The attack of this round, once it has been made.
    [[nodiscard]] const std::optional<Play>& open_attack() const { return attack_; }

private:
    void start_round(Response& out);
    /// Gives the answers to it. If there are none, the game is over.
    std::vector<Play> attack(const Play& play, Response& out);
    void answer(const Play& play, Response& out);
    void offer(std::vector<Play> plays, Response& out);
    void finish(bool attacker_won, const Message& cause, Response& out) const;
    [[nodiscard]] Message described(const Play& play, bool is_answer) const;

    BisimulationGame game_;
    bool is_weak_;
    bool user_attacks_;
    bool started_safe_;
    std::vector<Play> offers_;
    std::optional<Play> attack_;
    std::size_t round_ = 0;
    /// The round in which the user threw the game away, if any.
    std::size_t turning_round_ = 0;
    /// How things stood at each of the user's plays.
    struct Turn {
        BisimulationGame::Course course;
        std::size_t round;
        std::size_t turning_round;
    };
    std::vector<Turn> history_;
};

}  // namespace ccs
