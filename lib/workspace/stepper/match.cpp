#include "workspace/stepper/match.hpp"

namespace ccs {

Match::Match(Program& program, Process left, Process right, const request::StartGame& rules,
             Response& out)
    : game_(program, left, right, rules.is_weak),
      is_weak_(rules.is_weak),
      user_attacks_(rules.user_attacks),
      started_safe_(game_.is_safe()) {
    out.emplace_back(say(Say::game_starts, is_weak_, user_attacks_));
    start_round(out);
}

void Match::play(std::size_t index, Response& out) {
    const Play chosen = std::exchange(offers_, {}).at(index);
    history_.push_back({game_.course, round_, turning_round_});
    if (!user_attacks_) {
        answer(chosen, out);
    } else if (!attack(chosen, out).empty()) {
        answer(game_.best_answer(chosen), out);
    }
}

void Match::take_back(Response& out) {
    if (history_.empty()) {
        out.emplace_back(say(Say::game_first_round));
        return;
    }
    game_.course = history_.back().course;
    round_ = history_.back().round - 1;
    turning_round_ = history_.back().turning_round;
    history_.pop_back();
    out.emplace_back(say(Say::game_taken_back, round_ + 1));
    start_round(out);
}

void Match::start_round(Response& out) {
    attack_.reset();
    out.emplace_back(
        say(Say::game_round, ++round_, game_.name(game_.at(0)), game_.name(game_.at(1))));
    if (game_.attacks().empty()) {
        finish(false, say(Say::game_no_attack), out);
    } else {
        offer(user_attacks_ ? game_.attacks() : attack(game_.best_attack(), out), out);
    }
}

std::vector<Match::Play> Match::attack(const Play& play, Response& out) {
    attack_ = play;
    out.emplace_back(say(Say::game_attack, user_attacks_, described(play, false)));
    std::vector<Play> answers = game_.answers(play);
    if (answers.empty()) {
        finish(true, say(Say::game_no_answer, 1 - play.side, game_.action(play), is_weak_), out);
    }
    return answers;
}

void Match::answer(const Play& play, Response& out) {
    out.emplace_back(say(Say::game_answer, user_attacks_, described(play, true)));
    const bool is_new = game_.play(*std::exchange(attack_, std::nullopt), play);
    if (turning_round_ == 0 && game_.is_safe() != started_safe_) {
        turning_round_ = round_;
    }
    if (is_new) {
        start_round(out);
    } else {
        finish(false, say(Say::game_repeats), out);
    }
}

void Match::offer(std::vector<Play> plays, Response& out) {
    response::Plays list;
    for (const Play& play : plays) {
        list.offers.push_back(described(play, !user_attacks_));
    }
    if (!plays.empty()) {
        out.emplace_back(std::move(list));
    }
    offers_ = std::move(plays);
}

void Match::finish(bool attacker_won, const Message& cause, Response& out) const {
    const Message lesson = attacker_won != started_safe_ ? say(Say::game_forced, attacker_won)
                           : turning_round_ == 0         ? say(Say::game_missed)
                                                         : say(Say::game_thrown, turning_round_);
    out.emplace_back(say(Say::game_won, attacker_won == user_attacks_, cause));
    out.emplace_back(say(Say::game_lesson, started_safe_, is_weak_, lesson));
}

Message Match::described(const Play& play, bool is_answer) const {
    return say(Say::game_play, play.side, is_answer && is_weak_, game_.action(play),
               game_.name(play.edge.target));
}

}  // namespace ccs
