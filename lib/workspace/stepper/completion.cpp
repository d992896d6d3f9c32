#include "workspace/stepper/completion.hpp"

#include <algorithm>

#include "analysis/expectation.hpp"
#include "base/text.hpp"
#include "terms/print.hpp"
#include "workspace/stepper/commands.hpp"

namespace ccs {
namespace {

using Words = std::vector<std::string>;

Words operator+(Words words, const Words& more) {
    words.insert(words.end(), more.begin(), more.end());
    return words;
}

Words channels_of(const Program& program) {
    Words words;
    for (const Name channel : program.channel_names()) {
        words.push_back(program.terms.text(channel));
    }
    return words;
}

Words co_names(Words channels) {
    std::ranges::for_each(channels, [](std::string& channel) { channel.insert(0, "'"); });
    return channels;
}

Words moves_of(Program& program, Process process) {
    Words words;
    for (const Move& move : program.rules.moves(process)) {
        const ActionLabel label = label_of(program.terms, move.action);
        words.push_back(label.is_output() || label.value().empty()
                            ? label.text()
                            : std::string(label.channel()).append(label.indices()));
    }
    return words;
}

Words names_of(const Program& program, NameKind kind) {
    Words words = kind == NameKind::channel  ? channels_of(program)
                  : kind == NameKind::symbol ? program.symbols.names()
                                             : Words();
    for (const Form form : definition_forms) {
        if (kind_defined_by(form) == kind) {
            words = words + program.definitions.names(form);
        }
    }
    return words;
}

Words words_for(const Program& program, Say expected) {
    const Expectation wanted = expectation_of(expected);
    Words words = wanted.has_co_names ? co_names(channels_of(program)) : Words();
    for (const NameKind kind : wanted.names) {
        words = words + names_of(program, kind);
    }
    return words + wanted.keywords;
}

/// What follows the last whole word `word` of the text, if it has one.
std::optional<std::string> after_word(const std::string& text, const std::string& word) {
    const std::size_t at = (" " + text).rfind(" " + word + " ");
    return at == std::string::npos ? std::nullopt
                                   : std::optional(text.substr(at + word.size() + 1));
}

Words for_expand(const Completer& completer, const std::string& rest) {
    if (const std::optional<std::string> term = after_word(rest, "on")) {
        return completer.words_in(Goal::process, *term, true);
    }
    const auto [first, more] = split_word(rest);
    if (first.empty()) {
        return {"on",      "small", "laws", "use",  "law", "unfold",
                "theorem", "tidy",  "all",  "back", "show"};
    }
    if (first == "law") {
        return as_count(more) ? Words{"on", "backwards"} : more.empty() ? Words() : Words{"on"};
    }
    if (first == "unfold" && more.empty()) {
        return completer.of_proof.definitions.names(Form::process_definition);
    }
    return (first == "small" || first == "theorem") && more.empty() ? Words{"on"} : Words();
}

Words for_game(const Completer& completer, std::string rest) {
    Words options = {"strong", "weak", "attack", "defend"};
    const bool is_first = trimmed(rest).empty();
    for (std::string word; std::ranges::count(options, word = split_word(rest).first) != 0;) {
        rest.erase(0, rest.find(word) + word.size());
    }
    if (const std::optional<std::string> right = after_word(rest, "vs")) {
        return completer.words_in(Goal::process, *right);
    }
    const std::vector<Say> expected =
        completer.program.document.expected_after(Goal::process, rest);
    return completer.words_in(Goal::process, rest) + (trimmed(rest).empty() ? options : Words()) +
           (is_first ? Words{"back"} : Words()) +
           (std::ranges::count(expected, Say::expected_end) != 0 ? Words{"vs"} : Words());
}

/// For the commands that take one word, or a few fixed ones.
Words for_plain(const Completer& completer, const std::string& command, const std::string& rest) {
    Program& program = completer.program;
    const bool is_first = trimmed(rest).empty();
    if (command == "run" && (is_first || trimmed(rest) == "to")) {
        return words_for(program, Say::expected_action) + Words{"deadlock"};
    }
    if ((command == "random" && (is_first || as_count(trimmed(rest)))) ||
        (command == "name" && !is_first && split_word(rest).second.empty())) {
        return {command == "name" ? "on" : "seed"};
    }
    if (!is_first) {
        return {};
    }
    if (command == "do" || command == "why") {
        return moves_of(program, completer.current);
    }
    return command == "weak"    ? words_for(program, Say::expected_action)
           : command == "fold"  ? completer.of_proof.definitions.names(Form::process_definition)
           : command == "help"  ? command_names()
           : command == "moves" ? Words{"full"}
                                : Words();
}

}  // namespace

Words Completer::words_in(Goal goal, const std::string& start, bool is_of_proof) const {
    Words words;
    for (const Say expected : program.document.expected_after(goal, start)) {
        words = words + words_for(is_of_proof ? of_proof : program, expected);
    }
    return words;
}

Words Completer::words_after(const std::string& before) const {
    const std::string command = split_word(before).first;
    if (command.empty()) {
        return command_names() + moves_of(program, current) +
               program.definitions.names(Form::process_definition);
    }
    const std::string rest = before.substr(before.find(command) + command.size());
    if (command == "expand" || command == "game") {
        return command == "game" ? for_game(*this, rest) : for_expand(*this, rest);
    }
    if (command == "start" || command == "from") {
        return words_in(Goal::process, rest, command == "from");
    }
    if (command == "prove" || command == "proof") {
        const Words first =
            command == "proof" ? Words{"forall", "show", "back", "stop"} : Words{"forall"};
        return words_in(Goal::theorem, rest) + (trimmed(rest).empty() ? first : Words());
    }
    if (command == "check" || command == "assert") {
        return words_in(Goal::query, rest);
    }
    if (command == "let" || before.starts_with('=') || before.starts_with('~') ||
        (is_proving && before.find(" = ") != std::string::npos)) {
        return words_in(Goal::proof, before, true);
    }
    if (const std::optional<std::string> term =
            command == "name" ? after_word(rest, "on") : std::nullopt) {
        return words_in(Goal::process, *term, true);
    }
    if (const std::optional<std::string> body = after_word(before, "=")) {
        const bool is_process =
            std::isupper(static_cast<unsigned char>(
                (command == "define" ? split_word(rest).first : command)[0])) != 0;
        return words_in(is_process          ? Goal::process
                        : command == "prop" ? Goal::formula
                                            : Goal::expression,
                        *body);
    }
    return std::ranges::count(command_names(), command) != 0 ? for_plain(*this, command, rest)
                                                             : words_in(Goal::query, before);
}

}  // namespace ccs
