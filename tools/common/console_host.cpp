#include "common/console_host.hpp"

#include <fmt/core.h>

#include "common/console.hpp"
#include "render/english.hpp"

namespace ccs::tools {

std::atomic<bool> ConsoleHost::interrupted = false;

void ConsoleHost::on_progress(const Progress& progress) {
    const auto now = std::chrono::steady_clock::now();
    const double seconds = std::chrono::duration<double>(now - last_shown_).count();
    if (seconds < (logs_progress ? 30 : 0.25)) {
        return;
    }
    last_shown_ = now;
    if (logs_progress ? !is_verbose : !is_terminal(Stream::err)) {
        return;
    }
    std::string line =
        fmt::format("{}: {}", in_words(say(progress.activity)), counted(progress.states, "state"));
    if (progress.states > states_when_shown_) {
        const auto rate = static_cast<double>(progress.states - states_when_shown_) / seconds;
        line += fmt::format(", {} states/s", grouped(static_cast<std::uint64_t>(rate)));
    }
    (logs_progress ? write_report
                   : show_status)(fmt::format("{}, {}", line, byte_size(resident_memory())));
    states_when_shown_ = progress.states;
}

void ConsoleHost::on_note(const Message& note) {
    if (is_verbose) {
        write_report("note: " + in_words(note));
    }
}

}  // namespace ccs::tools
