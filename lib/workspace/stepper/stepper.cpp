#include "workspace/stepper/stepper.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "terms/print.hpp"
#include "workspace/stepper/commands.hpp"

namespace ccs {
namespace {

bool is_command(const std::string& word) {
    return std::ranges::count(command_names(), word) != 0;
}

}  // namespace

Stepper::Stepper(Opener open, std::string path, std::string process, Settings settings,
                 std::uint64_t seed, Budget& budget)
    : open_(std::move(open)),
      path_(std::move(path)),
      process_(std::move(process)),
      settings_(std::move(settings)),
      budget_(budget),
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
    if (match_ && match_->offers() == 0) {
        match_.reset();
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
    return read_command(line);
}

void Stepper::dispatch(const Request& request) {
    if (!std::holds_alternative<request::Nothing>(request) &&
        !std::holds_alternative<request::GiveValue>(request) &&
        !std::holds_alternative<request::Play>(request)) {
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

Stepper::Prompt Stepper::prompt() const {
    if (match_) {
        return {match_->user_attacks() ? Prompt::For::attack : Prompt::For::answer};
    }
    return open_input_ ? Prompt{Prompt::For::value, print(terms(), open_input_->move.action)}
                       : Prompt{};
}

std::vector<std::string> Stepper::completions(const std::string& before) {
    const std::string_view command = trimmed(before);
    std::vector<std::string> words = keywords_of(command);
    if (command == "expand") {
        return words;
    }
    words.emplace_back("tau");
    for (const Definition& definition : program_->definitions.all()) {
        words.emplace_back(definition.name());
    }
    if (command.empty()) {
        for (const Move& move : program_->rules.moves(walk_->current())) {
            const ActionLabel label = label_of(terms(), move.action);
            words.push_back(label.is_output() || label.value().empty()
                                ? label.text()
                                : std::string(label.channel()).append(label.indices()));
        }
        return words;
    }
    words.emplace_back("deadlock");
    for (const Name channel : program_->channel_names()) {
        words.push_back(terms().text(channel));
    }
    return words;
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

void Stepper::run(const request::Play& play) {
    if (!match_) {
        throw InputError(say(Say::no_game));
    }
    if (play.number == 0 || play.number > match_->offers()) {
        throw InputError(say(Say::no_such_play, match_->offers()));
    }
    match_->play(play.number - 1, out_);
}

}  // namespace ccs
