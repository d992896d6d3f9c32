#include "workspace/stepper/commands.hpp"

#include <algorithm>
#include <charconv>

#include "base/text.hpp"
#include "syntax/source.hpp"

namespace ccs {
namespace {

/// Whether the line is a definition, by its first `=`.
bool defines_a_name(std::string_view line) {
    const std::size_t sign = line.find('=');
    return sign != std::string_view::npos && sign > 0 && line.substr(sign, 2) != "==" &&
           (line.find_first_of("~|<.!") > sign ||
            (line.find(':') < line.find('.') && line.find_first_of("~|<!?") > sign));
}

/// Whether the line has a lone `=` or a reason, as a step has and no query or move does.
bool is_a_step(std::string_view line) {
    const auto has = [&](std::string_view part) {
        return line.find(part) != std::string_view::npos;
    };
    return has(" = ") || defines_a_name(line) || line.starts_with("restrict compositions") ||
           (has("~") && has(" { "));
}

std::size_t count_or(const std::string& text, std::size_t otherwise, Say usage) {
    if (!text.empty() && !as_count(text)) {
        throw InputError(say(Say::expected_count, shortened(text, 40), say(usage)));
    }
    return as_count(text).value_or(otherwise);
}

template <typename Kind>
Request read_bare(const std::string& /*rest*/) {
    return Kind{};
}

template <typename Kind>
Request read_text(const std::string& rest) {
    return Kind{rest};
}

Request read_back(const std::string& rest) {
    return request::Back{count_or(rest, 1, Say::usage_back)};
}

Request read_random(const std::string& rest) {
    auto [count, seed] =
        rest.starts_with("seed") ? std::pair(std::string(), rest) : split_word(rest);
    seed = seed.starts_with("seed") ? split_word(seed).second : seed;
    request::Random random{count_or(count, 1, Say::usage_random)};
    if (!seed.empty()) {
        random.seed = count_or(seed, 0, Say::usage_random);
    }
    return random;
}

Request read_run(const std::string& rest) {
    const std::string goal = rest.starts_with("to ") ? split_word(rest).second : rest;
    if (goal.empty()) {
        throw InputError(say(Say::run_where));
    }
    return goal == "deadlock" ? request::RunTo{} : request::RunTo{goal};
}

Request read_moves(const std::string& rest) {
    return request::ShowMoves{rest == "full"};
}

Request read_proof(const std::string& rest) {
    if (rest.empty() || rest == "show") {
        return request::Expand{request::Expand::How::show};
    }
    if (rest == "back") {
        return request::Expand{request::Expand::How::back};
    }
    return request::StartProof{rest == "stop" ? "" : rest};
}

Request read_let(const std::string& rest) {
    return request::Write{"let " + rest};
}

/// What follows `on`, which may be left out.
std::string subterm_in(const std::string& place) {
    const auto [first, subterm] = split_word(place);
    return first == "on" ? subterm : place;
}

Request read_name(const std::string& rest) {
    const auto [name, place] = split_word(rest);
    if (name.empty()) {
        throw InputError(say(Say::usage_name));
    }
    return request::NameTerm{name, subterm_in(place)};
}

request::Expand read_rewriting(const std::string& text) {
    using How = request::Expand::How;
    for (const auto& [word, how] :
         {std::pair("", How::step), std::pair("laws", How::list_laws), std::pair("tidy", How::tidy),
          std::pair("back", How::back), std::pair("show", How::show)}) {
        if (text == word) {
            return request::Expand{how};
        }
    }

    if (const std::optional<std::size_t> depth = as_count(text)) {
        return request::Expand{How::to_depth, *depth};
    }
    const auto within = [](std::optional<Law> law, const std::string& place) {
        const auto [first, rest] = split_word(place);
        const bool is_backwards = law && (first == "backwards" || first == "backward");
        return request::Expand{How::within, 0, law, subterm_in(is_backwards ? rest : place),
                               is_backwards};
    };
    const auto [word, rest] = split_word(text);
    if (word == "use") {
        return request::Expand{How::use_listed, as_count(rest).value_or(0)};
    }
    if (word == "unfold" || word == "theorem") {
        return within(word == "unfold" ? Law::definition : Law::expansion, rest);
    }
    if (word == "on") {
        return within(std::nullopt, text);
    }
    if (word != "law") {
        throw InputError(say(Say::expand_what, shortened(word, 40)));
    }
    const auto [number, place] = split_word(rest);
    const std::size_t index = as_count(number).value_or(0) - 1;
    if (index >= numbered_laws.size()) {
        throw InputError(say(Say::no_such_law, numbered_laws.size()));
    }
    return within(numbered_laws.at(index), place);
}

Request read_expand(const std::string& text) {
    if (text == "all") {
        return request::Equations{};
    }
    const auto [word, rest] = split_word(text);
    request::Expand expand = read_rewriting(word == "small" ? rest : text);
    expand.grain = word == "small" ? Expander::Grain::small : Expander::Grain::big;
    return expand;
}

Request read_game(const std::string& rest) {
    if (rest == "back") {
        return request::TakeBackPlay{};
    }
    request::StartGame game{.right = rest};
    while (true) {
        const auto [word, more] = split_word(game.right);
        if (word == "strong" || word == "weak") {
            game.is_weak = word == "weak";
        } else if (word == "attack" || word == "attacker" || word == "defend" ||
                   word == "defender") {
            game.user_attacks = word.starts_with("attack");
        } else {
            break;
        }
        game.right = more;
    }
    if (game.right.empty() || game.right.find('~') != std::string::npos ||
        game.right.starts_with("branching ")) {
        throw InputError(say(Say::usage_game));
    }
    constexpr std::string_view between = " vs ";
    if (const std::size_t middle = game.right.find(between); middle != std::string::npos) {
        game.left = game.right.substr(0, middle);
        game.right.erase(0, middle + between.size());
    }
    return game;
}

enum class Takes : std::uint8_t {
    text,
    /// A file's name is taken as it was typed, without the mending of pasted text.
    path,
    /// Release 1.0 took its name for an action, and such an action still comes first.
    second_place,
    /// Both of these.
    new_path,
};

struct TypedCommand {
    std::string_view name;
    Request (*read)(const std::string& rest);
    Takes takes = Takes::text;
};

constexpr auto typed_commands = std::to_array<TypedCommand>({
    {"do", read_text<request::Take>},
    {"moves", read_moves},
    {"back", read_back},
    {"reset", read_bare<request::Reset>},
    {"trace", read_bare<request::ShowTrace>},
    {"weak", read_text<request::TakeWeak>},
    {"random", read_random},
    {"run", read_run},
    {"replay", read_text<request::Replay>, Takes::path},
    {"why", read_text<request::Why>},
    {"expand", read_expand},
    {"equations", read_bare<request::Equations>},
    {"prove", read_text<request::Prove>},
    {"proof", read_proof, Takes::second_place},
    {"hint", read_bare<request::Hint>, Takes::second_place},
    {"from", read_text<request::From>, Takes::second_place},
    {"name", read_name, Takes::second_place},
    {"let", read_let, Takes::second_place},
    {"fold", read_text<request::Fold>, Takes::second_place},
    {"save", read_text<request::Save>, Takes::path},
    {"game", read_game},
    {"draw", read_text<request::Draw>, Takes::path},
    {"chart", read_text<request::DrawChart>, Takes::new_path},
    {"start", read_text<request::Start>},
    {"define", read_text<request::Define>},
    {"check", read_text<request::Check>},
    {"reload", read_bare<request::Reload>},
    {"help", read_text<request::Help>},
    {"quit", read_bare<request::Quit>},
});

}  // namespace

std::vector<std::string> command_names() {
    std::vector<std::string> names;
    names.reserve(typed_commands.size());
    for (const TypedCommand& command : typed_commands) {
        names.emplace_back(command.name);
    }
    return names;
}

bool yields_to_action(std::string_view word) {
    const auto command = std::ranges::find(typed_commands, word, &TypedCommand::name);
    return command != typed_commands.end() &&
           (command->takes == Takes::second_place || command->takes == Takes::new_path);
}

Request read_command(const std::string& line, bool is_proving) {
    const Source source("<input>", line);
    const std::string text(trimmed(source.text()));
    const auto [word, rest] = split_word(text);
    if (text.empty() || text.starts_with("//") || text.starts_with('*')) {
        return request::Nothing{};
    }
    const auto command = std::ranges::find(typed_commands, word, &TypedCommand::name);
    if (command != typed_commands.end()) {
        return command->read(command->takes == Takes::path || command->takes == Takes::new_path
                                 ? split_word(line).second
                                 : rest);
    }
    if (word == "assert") {
        return request::Check{rest};
    }
    if (text.starts_with('=') || text.starts_with('~') || (is_proving && is_a_step(text))) {
        return request::Write{text};
    }
    if (defines_a_name(text) || word == "import") {
        return request::Define{text};
    }
    if (text.find_first_of("~=") != std::string::npos) {
        return request::Check{text};
    }
    return request::Take{text};
}

Request read_play(const std::string& line) {
    const std::string_view reply = trimmed(line);
    if (reply.empty()) {
        return request::Nothing{};
    }
    if (reply == "back") {
        return request::TakeBackPlay{};
    }
    if (reply == "stop" || reply == "quit") {
        return request::Cancel{};
    }
    return request::Play{as_count(reply).value_or(0)};
}

std::pair<std::string, std::string> split_word(std::string_view text) {
    text = trimmed(text);
    const std::size_t end = std::min(text.find_first_of(" \t"), text.size());
    return {std::string(text.substr(0, end)), std::string(trimmed(text.substr(end)))};
}

std::optional<std::size_t> as_count(std::string_view text) {
    std::size_t count = 0;
    const auto [end, problem] = std::from_chars(text.data(), text.data() + text.size(), count);
    return problem == std::errc() && end == text.data() + text.size() ? std::optional(count)
                                                                      : std::nullopt;
}

}  // namespace ccs
