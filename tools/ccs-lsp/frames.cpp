#include "frames.hpp"

#include <fmt/core.h>
#include <poll.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <charconv>

#include "base/text.hpp"
#include "common/command_line.hpp"
#include "common/console.hpp"

namespace ccs::tools {
namespace {

constexpr std::string_view header_end = "\r\n\r\n";
constexpr std::size_t longest_header = 8192;

[[noreturn]] void not_the_protocol() {
    throw UsageError(
        "a message has no Content-Length header; ccs-lsp is to be started by an editor");
}

std::size_t length_in(std::string header) {
    constexpr std::string_view field = "content-length:";
    std::ranges::transform(header, header.begin(),
                           [](unsigned char letter) { return std::tolower(letter); });
    const std::size_t at = header.find(field);
    if (at == std::string::npos) {
        not_the_protocol();
    }
    const std::string_view digits = trimmed(std::string_view(header).substr(at + field.size()));
    std::size_t length = 0;
    if (std::from_chars(digits.data(), digits.data() + digits.size(), length).ec != std::errc()) {
        not_the_protocol();
    }
    return length;
}

}  // namespace

bool Frames::read_more() {
    std::array<char, std::size_t{1} << 16U> buffer{};
    const ssize_t count = read(STDIN_FILENO, buffer.data(), buffer.size());
    unread_.append(buffer.data(), std::max<ssize_t>(count, 0));
    return count > 0;
}

std::optional<std::string> Frames::next() {
    while (unread_.find(header_end) == std::string::npos) {
        if (unread_.size() > longest_header) {
            not_the_protocol();
        }
        if (!read_more()) {
            return std::nullopt;
        }
    }
    const std::size_t start = unread_.find(header_end) + header_end.size();
    const std::size_t length = length_in(unread_.substr(0, start));
    while (unread_.size() - start < length) {
        if (!read_more()) {
            return std::nullopt;
        }
    }
    std::string message = unread_.substr(start, length);
    unread_.erase(0, start + length);
    return message;
}

bool Frames::has_more() const {
    pollfd input{STDIN_FILENO, POLLIN, 0};
    return !unread_.empty() || (poll(&input, 1, 0) > 0 && input.revents == POLLIN);
}

void write_frame(const std::string& message) {
    write_out(fmt::format("Content-Length: {}{}{}", message.size(), header_end, message));
}

}  // namespace ccs::tools
