// The bisimulation game at the prompt.

#include <fmt/core.h>

#include "base/text.hpp"
#include "common/console.hpp"
#include "shell.hpp"
#include "step/bisimulation_game.hpp"

namespace ccs::tools {
namespace {

constexpr std::array sides = {"left", "right"};

class Match {
public:
    Match(BisimulationGame& game, Terminal& terminal, bool is_weak, bool user_attacks)
        : game_(game),
          terminal_(terminal),
          is_weak_(is_weak),
          user_attacks_(user_attacks),
          started_safe_(game.is_safe()) {}

    void play() {
        terminal_.show(fmt::format("The {} bisimulation game. You {}; type a number, or 'stop'.",
                                   is_weak_ ? "weak" : "strong",
                                   user_attacks_ ? "attack" : "defend"));
        try {
            while (play_round()) {
            }
        } catch (const Interrupted&) {
            terminal_.show("The game is abandoned.");
            throw;
        }
    }

private:
    std::string text_of(const BisimulationGame::Play& play, bool is_answer) {
        const bool is_weak = is_answer && is_weak_;
        return fmt::format("{} {}{}{}> {}", sides.at(play.side), is_weak ? "==" : "--",
                           game_.action(play), is_weak ? "==" : "--", game_.name(play.edge.target));
    }

    std::optional<BisimulationGame::Play> ask(const std::vector<BisimulationGame::Play>& plays,
                                              bool is_answer) {
        std::string text;
        for (std::size_t number = 0; const BisimulationGame::Play& play : plays) {
            text += fmt::format("  [{}] {}\n", ++number, text_of(play, is_answer));
        }
        terminal_.show(text);
        while (true) {
            const std::string reply(
                trimmed(terminal_.read(is_answer ? "answer> " : "attack> ").value_or("stop")));
            if (reply == "stop" || reply == "quit") {
                terminal_.show("The game is abandoned.");
                return std::nullopt;
            }
            if (const std::size_t number = as_count(reply).value_or(0); number - 1 < plays.size()) {
                return plays[number - 1];
            }
            if (!reply.empty()) {
                write_report(
                    fmt::format("error: type a number from 1 to {}, or 'stop'", plays.size()));
            }
        }
    }

    bool play_round() {
        terminal_.show(fmt::format("Round {}\n  left:  {}\n  right: {}", ++round_,
                                   game_.name(game_.at(0)), game_.name(game_.at(1))));
        if (game_.attacks().empty()) {
            return finish(false, "neither side has a move to attack with");
        }
        const std::optional<BisimulationGame::Play> attack =
            user_attacks_ ? ask(game_.attacks(), false) : game_.best_attack();
        if (!attack) {
            return false;
        }
        terminal_.show(fmt::format("{}: {}", user_attacks_ ? "You attack" : "The tool attacks",
                                   text_of(*attack, false)));
        const std::vector<BisimulationGame::Play> answers = game_.answers(*attack);
        if (answers.empty()) {
            return finish(true, fmt::format("the {} side cannot do {}{}",
                                            sides.at(1 - attack->side), game_.action(*attack),
                                            is_weak_ ? ", not even after silent steps" : ""));
        }
        const std::optional<BisimulationGame::Play> answer =
            user_attacks_ ? game_.best_answer(*attack) : ask(answers, true);
        if (!answer) {
            return false;
        }
        terminal_.show(fmt::format("{}: {}", user_attacks_ ? "The tool answers" : "You answer",
                                   text_of(*answer, true)));
        const bool is_new = game_.play(*attack, *answer);
        if (turning_round_ == 0 && game_.is_safe() != started_safe_) {
            turning_round_ = round_;
        }
        return is_new ||
               finish(false,
                      "this position has occurred before, so the attacker has made no progress");
    }

    bool finish(bool attacker_won, const std::string& cause) {
        std::string text =
            fmt::format("{}: {}.\nThe processes are {}{} bisimilar",
                        attacker_won == user_attacks_ ? "You win" : "The tool wins", cause,
                        started_safe_ ? "" : "not ", is_weak_ ? "weakly" : "strongly");
        if (attacker_won != started_safe_) {
            text +=
                fmt::format(", so the {} can always win.", attacker_won ? "attacker" : "defender");
        } else {
            text +=
                turning_round_ == 0
                    ? ", so you could have won."
                    : fmt::format(", so you could have won: your move in round {} lost the game.",
                                  turning_round_);
        }
        terminal_.show(text);
        return false;
    }

    BisimulationGame& game_;
    Terminal& terminal_;
    bool is_weak_;
    bool user_attacks_;
    bool started_safe_;
    std::size_t round_ = 0;
    std::size_t turning_round_ = 0;
};

}  // namespace

void Shell::game(const std::string& rest) {
    bool is_weak = false;
    bool user_attacks = true;
    std::string players = rest;
    while (true) {
        const auto [word, more] = split_word(players);
        if (word == "strong" || word == "weak") {
            is_weak = word == "weak";
        } else if (word == "attack" || word == "attacker" || word == "defend" ||
                   word == "defender") {
            user_attacks = word.starts_with("attack");
        } else {
            break;
        }
        players = more;
    }
    if (players.empty() || players.find('~') != std::string::npos ||
        players.starts_with("branching ")) {
        throw Error("expected: game [strong|weak] [attack|defend] [P vs] Q");
    }
    const std::size_t middle = players.find(" vs ");
    const bool has_both = middle != std::string::npos;
    const Term left =
        has_both ? program_->parse_process(players.substr(0, middle)) : walk_->current();
    BisimulationGame game(*program_, left,
                          program_->parse_process(has_both ? players.substr(middle + 4) : players),
                          is_weak);
    Match(game, terminal_, is_weak, user_attacks).play();
}

}  // namespace ccs::tools
