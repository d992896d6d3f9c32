#include "common/console.hpp"

#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <cstring>
#include <utility>

#include "base/text.hpp"
#include "ccs/error.hpp"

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

std::size_t columns_of(std::string_view text) {
    std::size_t columns = 0;
    for (std::size_t at = 0; at < text.size(); ++at) {
        if (text[at] == '\x1b') {
            at = std::min(text.find('m', at), text.size());
        } else if (!is_continuation(text[at])) {
            ++columns;
        }
    }
    return columns;
}

}  // namespace

bool is_terminal(Stream stream) {
    return isatty(static_cast<int>(stream)) != 0;
}

std::string painted(std::string_view text, fmt::text_style style, Stream stream) {
    const char* const refusal = std::getenv("NO_COLOR");
    const char* const terminal = std::getenv("TERM");
    const bool is_plain = (refusal != nullptr && *refusal != '\0') ||
                          (terminal != nullptr && std::string_view(terminal) == "dumb") ||
                          !is_terminal(stream);
    return is_plain ? std::string(text) : fmt::format(style, "{}", text);
}

void write_out(std::string_view text) {
    clear_status();
    if (write_all(Stream::out, text)) {
        return;
    }
    const int cause = errno;
    const std::string message =
        fmt::format("cannot write standard output: {}", std::strerror(cause));
    if (cause == EPIPE) {
        throw ClosedPipe(message);
    }
    throw OutputError(message);
}

void write_report(std::string_view report) {
    clear_status();
    std::string text(report);
    for (const auto& [word, colour] : {std::pair("error:", fmt::terminal_color::red),
                                       std::pair("warning:", fmt::terminal_color::magenta)}) {
        if (const std::size_t at = text.find(word); at < text.find('\n')) {
            text.replace(at, std::strlen(word),
                         painted(word, fmt::fg(colour) | fmt::emphasis::bold, Stream::err));
            break;
        }
    }
    write_all(Stream::err, text + "\n");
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

std::string wrapped(std::string_view text, std::size_t width, std::size_t indent) {
    std::string result;
    std::size_t column = 0;
    while (!text.empty()) {
        const std::size_t start = std::min(text.find_first_not_of(' '), text.size());
        std::string_view piece = text.substr(0, text.find(' ', start));
        text.remove_prefix(piece.size());
        if (column > indent && column + columns_of(piece) > width) {
            result += '\n' + std::string(column = indent, ' ');
            piece.remove_prefix(start);
        }
        result += piece;
        column += columns_of(piece);
    }
    return result;
}

}  // namespace ccs::tools
