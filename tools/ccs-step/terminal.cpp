#include "terminal.hpp"

#include <editline/readline.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <clocale>
#include <cstring>
#include <iostream>
#include <sstream>

#include "base/encoding.hpp"
#include "base/text.hpp"
#include "common/console.hpp"
#include "common/tool.hpp"

namespace ccs::tools {
namespace {

// libedit's callbacks take no context.
Terminal::Completer active_completer;
std::vector<std::string> matches;

char* next_match(const char* /*word*/, int index) {
    return static_cast<std::size_t>(index) < matches.size() ? strdup(matches[index].c_str())
                                                            : nullptr;
}

char** complete(const char* word, int start, int /*end*/) {
    const std::string before(rl_line_buffer, start);
    const std::string_view command = trimmed(before);
    if (is_among(command, {"save", "draw", "chart", "replay"})) {
        return nullptr;  // a file name
    }
    rl_attempted_completion_over = 1;
    try {
        matches = active_completer(before);
    } catch (const std::exception&) {
        matches.clear();
    }
    std::erase_if(matches, [&](const std::string& each) { return !each.starts_with(word); });
    make_set(matches);
    return rl_completion_matches(word, next_match);
}

std::string history_path() {
    if (const char* const chosen = std::getenv("CCS_HISTORY")) {
        return chosen;
    }
    const char* const home = std::getenv("HOME");
    return home == nullptr ? "" : std::string(home) + "/.ccs_history";
}

}  // namespace

Terminal::Terminal(Completer completer)
    : is_interactive_(isatty(STDIN_FILENO) != 0 && is_terminal(Stream::out)) {
    if (!is_interactive_) {
        return;
    }
    constexpr int remembered = 1000;
    static std::string word_breaks = " \t.()+|\\[]{},/=~<>";
    std::setlocale(LC_CTYPE, "");
    active_completer = std::move(completer);
    rl_attempted_completion_function = complete;
    rl_basic_word_break_characters = rl_completer_word_break_characters = word_breaks.data();
    using_history();
    stifle_history(remembered);
    history_file_ = history_path();
    if (!history_file_.empty()) {
        read_history(history_file_.c_str());
    }
}

Terminal::~Terminal() {
    if (!history_file_.empty()) {
        write_history(history_file_.c_str());
    }
}

std::optional<std::string> Terminal::edit(const std::string& prompt) {
    clear_status();
    const std::unique_ptr<char, decltype(&std::free)> line(readline(prompt.c_str()), &std::free);
    if (!line || ConsoleHost::interrupted) {
        write_out("\n");
    }
    if (ConsoleHost::interrupted) {
        throw Interrupted(Message());
    }
    if (line && !trimmed(line.get()).empty()) {
        add_history(line.get());
    }
    return line ? std::optional<std::string>(line.get()) : std::nullopt;
}

std::optional<std::string> Terminal::read(const std::string& prompt) {
    if (typed_ahead_) {
        return std::exchange(typed_ahead_, std::nullopt);
    }
    if (is_interactive_) {
        return edit(prompt);
    }
    std::string line;
    if (!std::getline(std::cin, line) && ConsoleHost::interrupted) {
        throw Interrupted();
    }
    return std::cin ? std::optional(decoded(line + "\n")) : std::nullopt;
}

void Terminal::show(const std::string& text) {
    winsize size{};
    const bool has_size =
        ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 20 && size.ws_row > 4;
    std::string all;
    std::istringstream lines(text);
    for (std::string line; std::getline(lines, line);) {
        const std::size_t margin = std::min(line.find_first_not_of(' '), line.size());
        all += (has_size ? wrapped(line, size.ws_col - 1U,
                                   std::min<std::size_t>(margin + 6, size.ws_col / 2U))
                         : line) +
               "\n";
    }
    std::string_view rest = all;
    while (is_interactive_ && has_size && !typed_ahead_ &&
           std::ranges::count(rest, '\n') >= size.ws_row) {
        std::size_t end = 0;
        for (unsigned row = 0; row + 2 < size.ws_row; ++row) {
            end = rest.find('\n', end) + 1;
        }
        write_out(rest.substr(0, end));
        rest.remove_prefix(end);
        const std::string reply = edit("-- more: Enter, q, or a command -- ").value_or("q");
        if (!trimmed(reply).empty()) {
            typed_ahead_ = trimmed(reply) == "q" ? "" : reply;
            return;
        }
    }
    if (!typed_ahead_) {
        write_out(rest);
    }
}

}  // namespace ccs::tools
