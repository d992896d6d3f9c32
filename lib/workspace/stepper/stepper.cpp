#include "workspace/stepper/stepper.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "terms/print.hpp"
#include "workspace/files.hpp"
#include "workspace/stepper/commands.hpp"
#include "workspace/stepper/completion.hpp"

namespace ccs {
namespace {

bool is_command(const std::string& word) {
    return std::ranges::count(command_names(), word) != 0;
}

}  // namespace

Stepper::Stepper(Opener open, std::string path, std::string process, Settings settings,
                 std::uint64_t seed, Budget& budget, const ProofStyle& style)
    : open_(std::move(open)),
      path_(std::move(path)),
      process_(std::move(process)),
      settings_(std::move(settings)),
      budget_(budget),
      style_(style),
      workspace_(load()),
      random_(seed) {
    rebuild(*workspace_);
}

Response Stepper::handle(const Request& request) {
    return respond([&] { dispatch(request); });
}

Response Stepper::handle_line(const std::string& line) {
    return respond([&] { dispatch(read(line)); });
}

Response Stepper::respond(const std::function<void()>& work) {
    out_.clear();
    try {
        work();
    } catch (const RunTimeFault& fault) {
        out_.emplace_back(response::Problem{fault.errors(), fault.trace()});
    } catch (const InputError& error) {
        out_.emplace_back(response::Problem{error.errors()});
    } catch (const std::logic_error& fault) {
        out_.emplace_back(response::Stopped{internal_error(fault)});
    } catch (const Interrupted& interrupt) {
        cancel();
        out_.emplace_back(response::Stopped{interrupt.cause()});
    } catch (const Exhausted& limit) {
        cancel();
        out_.emplace_back(response::Stopped{limit.cause()});
        // What a long search has built would count against the memory of the next request.
        rebuild(*workspace_);
    } catch (const LimitError& limit) {
        out_.emplace_back(response::Stopped{limit.cause()});
    }
    if (match_ && match_->plays().empty()) {
        finished_match_ = std::move(match_);
    }
    budget_.progress = {};
    return std::move(out_);
}

Request Stepper::read(const std::string& line) const {
    if (match_) {
        return read_play(line);
    }
    const std::string word = split_word(line).first;
    if (open_input_ && (!is_command(word) || terms().is_declared(word, Use::constant))) {
        return request::GiveValue{std::string(trimmed(line))};
    }
    // A model may have an action that is named like a command for proofs.
    if (yields_to_action(word) && !is_proving() && has_move_on(word)) {
        return request::Take{line};
    }
    return read_command(line, is_proving());
}

bool Stepper::has_move_on(std::string_view channel) const {
    return std::ranges::any_of(program_->rules.moves(walk_->current()), [&](const Move& move) {
        return label_of(terms(), move.action).channel() == channel;
    });
}

void Stepper::dispatch(const Request& request) {
    if (!std::holds_alternative<request::Nothing>(request) &&
        !std::holds_alternative<request::GiveValue>(request) &&
        !std::holds_alternative<request::Play>(request) &&
        !std::holds_alternative<request::TakeBackPlay>(request)) {
        cancel();
    }
    std::visit([this](const auto& each) { run(each); }, request);
}

void Stepper::cancel() {
    if (std::exchange(match_, nullptr)) {
        out_.emplace_back(say(Say::game_abandoned));
    }
    if (const std::optional<Choice> input = std::exchange(open_input_, std::nullopt)) {
        out_.emplace_back(say(Say::value_not_given, print(terms(), input->move.action)));
    }
}

void Stepper::check_output(const std::string& path, Say if_empty) const {
    if (path.empty()) {
        throw InputError(say(if_empty));
    }
    keep_apart(budget_.host(), path_, path);
}

Stepper::Prompt Stepper::prompt() const {
    if (match_) {
        return {match_->user_attacks() ? Prompt::For::attack : Prompt::For::answer};
    }
    return open_input_ ? Prompt{Prompt::For::value, print(terms(), open_input_->move.action)}
                       : Prompt{};
}

std::vector<std::string> Stepper::completions(const std::string& before) {
    if (match_) {
        return trimmed(before).empty() ? std::vector<std::string>{"back", "stop"}
                                       : std::vector<std::string>();
    }
    const Completer completer{*program_, notebook_ ? *notebook_->program() : *program_,
                              walk_->current(), is_proving()};
    return open_input_ ? completer.words_in(Goal::expression, before)
                       : completer.words_after(before);
}

void Stepper::run(const request::Help& help) {
    if (!help.command.empty() && !is_command(help.command)) {
        throw InputError(say(Say::no_such_command, shortened(help.command, 40)));
    }
    out_.emplace_back(response::Help{help.command});
}

void Stepper::run(const request::StartGame& game) {
    const Process left = game.left ? program_->parse_process(*game.left) : walk_->current();
    match_ =
        std::make_unique<Match>(*program_, left, program_->parse_process(game.right), game, out_);
}

void Stepper::run(const request::TakeBackPlay& /*back*/) {
    if (!match_ && (!finished_match_ || !finished_match_->can_take_back())) {
        throw InputError(say(Say::no_game));
    }
    if (!match_) {
        match_ = std::move(finished_match_);
    }
    match_->take_back(out_);
}

void Stepper::run(const request::Play& play) {
    if (!match_) {
        throw InputError(say(Say::no_game));
    }
    if (play.number == 0 || play.number > match_->plays().size()) {
        throw InputError(say(Say::no_such_play, match_->plays().size()));
    }
    match_->play(play.number - 1, out_);
}

}  // namespace ccs
