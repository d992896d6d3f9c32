#include "common/console.hpp"

#include <fmt/color.h>
#include <unistd.h>

#include <sys/ioctl.h>
#include <algorithm>
#include <cerrno>
#include <charconv>
#include <cstdlib>
#include <cstring>
#include <utility>

#include "system/file_output.hpp"

namespace ccs::tools {
namespace {

bool status_is_shown = false;

bool write_all(Stream stream, std::string_view text) {
    while (!text.empty()) {
        const ssize_t written = write_some(static_cast<int>(stream), text);
        if (written < 0 && errno != EINTR) {
            return false;
        }
        text.remove_prefix(std::max<ssize_t>(written, 0));
    }
    return true;
}

fmt::text_style look_of(Style style) {
    using enum fmt::terminal_color;
    switch (style) {
        case Style::good: return fmt::fg(green) | fmt::emphasis::bold;
        case Style::bad: return fmt::fg(red) | fmt::emphasis::bold;
        case Style::doubtful: return fmt::fg(yellow) | fmt::emphasis::bold;
        case Style::warning: return fmt::fg(magenta) | fmt::emphasis::bold;
        case Style::highlight: return fmt::fg(cyan) | fmt::emphasis::bold;
        case Style::faint: break;
    }
    return fmt::emphasis::faint;
}

std::string coloured(std::string_view text, Style style) {
    return fmt::format(look_of(style), "{}", text);
}

}  // namespace

std::size_t width_of(Stream stream) {
    constexpr std::size_t narrowest = 40;
    winsize size{};
    std::size_t columns = ioctl(static_cast<int>(stream), TIOCGWINSZ, &size) == 0 ? size.ws_col : 0;
    if (const char* const given = std::getenv("COLUMNS")) {
        std::from_chars(given, given + std::strlen(given), columns);
    }
    return columns == 0 ? usual_width : std::max(columns, narrowest);
}

bool is_terminal(Stream stream) {
    return isatty(static_cast<int>(stream)) != 0;
}

Painter painter(Stream stream) {
    const char* const refusal = std::getenv("NO_COLOR");
    const char* const terminal = std::getenv("TERM");
    const bool is_plain = (refusal != nullptr && *refusal != '\0') ||
                          (terminal != nullptr && std::string_view(terminal) == "dumb") ||
                          !is_terminal(stream);
    return is_plain ? unpainted : coloured;
}

void write_out(std::string_view text) {
    clear_status();
    if (write_all(Stream::out, text)) {
        return;
    }
    const int cause = errno;
    const Message message = say(Say::standard_output_lost, std::string_view(std::strerror(cause)));
    if (cause == EPIPE) {
        throw ClosedPipe(message);
    }
    throw OutputError(message);
}

void write_report(std::string_view report) {
    if (!report.empty()) {
        clear_status();
        write_all(Stream::err, std::string(report) + "\n");
    }
}

void show_status(std::string_view line) {
    write_all(Stream::err, fmt::format("\r{}\x1b[K", line));
    status_is_shown = true;
}

void clear_status() {
    if (std::exchange(status_is_shown, false)) {
        write_all(Stream::err, "\r\x1b[K");
    }
}

}  // namespace ccs::tools
