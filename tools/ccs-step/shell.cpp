#include "shell.hpp"

#include <fmt/core.h>

#include <charconv>

#include "base/text.hpp"
#include "common/console.hpp"
#include "terms/print.hpp"

namespace ccs::tools {
namespace {

constexpr std::string_view expand_help =
    "expand                  take the next step, and name its law\n"
    "expand K                go on until the term is expanded K prefixes deep\n"
    "expand on TERM          take the next step within this subterm\n"
    "expand laws             list every law that fits, with its subterm\n"
    "expand use N            apply entry N of that list\n"
    "expand law N [on TERM]  apply one of the laws 1 to 13\n"
    "expand unfold [NAME]    replace a name by its definition\n"
    "expand theorem [on TERM]  apply the expansion theorem\n"
    "expand tidy             apply the monoid and tau laws while any fits\n"
    "expand all              go on to the closed system of equations\n"
    "expand back             take the last step back\n"
    "expand show             print the whole derivation\n";

/// Whether the line is a definition, by its first `=`.
bool is_definition(std::string_view line) {
    const std::size_t sign = line.find('=');
    return sign != std::string_view::npos && sign > 0 && line.substr(sign, 2) != "==" &&
           line.find_first_of("~|<.!") > sign;
}

}  // namespace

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

const std::vector<Shell::Command>& Shell::commands() {
    static const std::vector<Command> all = {
        {"do", "[do] N|ACTION [VALUE]", "take a move, by its number or its action", &Shell::take},
        {"moves", "moves", "show the process and its moves again", &Shell::show_moves},
        {"back", "back [N]", "take back the last move, or the last N", &Shell::back},
        {"reset", "reset", "go back to the start", &Shell::reset},
        {"trace", "trace", "list the moves taken", &Shell::trace},
        {"weak", "weak [N|ACTION]", "list the weak moves, or take one", &Shell::weak},
        {"random", "random [N] [seed S]", "take N random moves", &Shell::random},
        {"run", "run ACTION|deadlock",
         "go the shortest way to the next such action, or to a deadlock", &Shell::run_to},
        {"replay", "replay [FILE [N]|ACTIONS]",
         "follow the last query's trace, one from ccs-check --json, or these actions",
         &Shell::replay_trace},
        {"why", "why N|ACTION", "draw the derivation tree of a move", &Shell::why},
        {"expand", "expand [K|...]", "rewrite by the laws, a step at a time; see 'help expand'",
         &Shell::expand},
        {"equations", "equations", "print the closed system of equations", &Shell::equations},
        {"prove", "prove P == Q", "prove an equation without recursion from the axioms",
         &Shell::prove},
        {"save", "save FILE",
         "write the last derivation, proof, tree or system; LaTeX if it ends in .tex",
         &Shell::save},
        {"game", "game [strong|weak] [attack|defend] [P vs] Q", "play the bisimulation game",
         &Shell::game},
        {"draw", "draw FILE", "draw the part explored so far (.svg, .png, .pdf or .dot)",
         &Shell::draw},
        {"start", "start PROCESS", "step through another process", &Shell::start},
        {"define", "[define] NAME = ...", "add a definition, or change one", &Shell::define},
        {"check", "[check] QUERY", "decide any query of ccs-check", &Shell::check},
        {"reload", "reload", "read the file again", &Shell::reload},
        {"help", "help [COMMAND]", "list the commands", &Shell::help},
        {"quit", "quit", "leave; so does Ctrl-D", &Shell::quit}};
    return all;
}

Shell::Shell(Tool& tool, std::string path, std::string process, std::uint64_t seed)
    : tool_(tool),
      terminal_([this](const std::string& before) { return completions(before); }),
      path_(std::move(path)),
      process_(std::move(process)),
      workspace_(load()),
      random_(seed) {
    rebuild(*workspace_);
}

void Shell::run(const std::string& first) {
    if (terminal_.is_interactive()) {
        terminal_.show("Type a number to take a move, 'help' for the commands, 'quit' to leave.");
    }
    if (process_.empty() && first.empty()) {
        terminal_.show("No process is chosen yet: type 'start PROCESS'.");
    }
    std::optional<std::string> line = first.empty() && !process_.empty() ? "moves" : first;
    for (; !is_over_; line.reset()) {
        try {
            line = line ? line : terminal_.read("ccs> ");
            is_over_ = !line;
            execute(line.value_or(""));
        } catch (const OutputError&) {
            throw;
        } catch (const Error& error) {
            write_report(error.what());
        } catch (const std::logic_error& fault) {
            write_report(internal_error(fault));
        } catch (const LimitReached& limit) {
            if (Tool::interrupted && !terminal_.is_interactive()) {
                throw;
            }
            if (*limit.what() != '\0') {
                write_report(fmt::format("stopped: {}", limit.what()));
            }
            // What a long search has built would count against the memory of the next command.
            if (!Tool::interrupted.exchange(false) &&
                dynamic_cast<const Exhausted*>(&limit) != nullptr) {
                rebuild(*workspace_);
            }
        }
        tool_.budget().progress = {};
    }
}

void Shell::execute(const std::string& line) {
    const Source source("<input>", line);
    const std::string text(trimmed(source.text()));
    const auto [word, rest] = split_word(text);
    if (text.empty() || text.starts_with("//") || text.starts_with('*')) {
        return;
    }
    const auto command = std::ranges::find(commands(), word, &Command::name);
    if (command != commands().end()) {
        // A file's name is taken as it was typed.
        const bool takes_path = word == "save" || word == "draw" || word == "replay";
        (this->*command->action)(takes_path ? split_word(line).second : rest);
    } else if (word == "assert") {
        check(rest);
    } else if (is_definition(text) || word == "import") {
        define(text);
    } else if (text.find_first_of("~=") != std::string::npos) {
        check(text);
    } else {
        take(text);
    }
}

std::vector<std::string> Shell::completions(const std::string& before) {
    std::vector<std::string> words;
    const std::string_view command = trimmed(before);
    if (command == "expand") {
        return {"on", "laws", "use", "law", "unfold", "theorem", "tidy", "all", "back", "show"};
    }
    if (command.empty() || command == "help") {
        std::ranges::transform(commands(), std::back_inserter(words),
                               [](const Command& each) { return std::string(each.name); });
    }
    if (command.starts_with("game")) {
        words = {"strong", "weak", "attack", "defend", "vs"};
    }
    words.insert(words.end(), {"deadlock", "tau"});
    for (const Definition& definition : program_->definitions.all()) {
        words.emplace_back(definition.name());
    }
    if (command.empty()) {
        std::erase(words, "deadlock");
        for (const Move& move : program_->rules.moves(walk_->current())) {
            const std::string action = print(terms(), move.action);
            words.push_back(action.substr(0, action.find('?')));
        }
        return words;
    }
    for (const Name channel : program_->channel_names()) {
        words.push_back(terms().text(channel));
    }
    return words;
}

void Shell::help(const std::string& topic) {
    constexpr std::size_t column = 26;
    std::string text;
    for (const Command& command : commands()) {
        if (topic.empty() || topic == command.name) {
            text += fmt::format("{:<{}}{}{}\n", command.usage, column,
                                command.usage.size() >= column ? "  " : "", command.help);
        }
    }
    if (text.empty()) {
        throw Error(fmt::format("there is no command '{}'", shortened(topic, 40)));
    }
    terminal_.show(topic == "expand" ? std::string(expand_help) : text);
}

void Shell::quit(const std::string& /*rest*/) {
    is_over_ = true;
}

}  // namespace ccs::tools
