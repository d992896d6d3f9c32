#include "host/input.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <utility>

namespace ccs {

Input::Input(const std::string& path)
    : name_(path == "-" ? "<stdin>" : path),
      file_(path == "-" ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY | O_CLOEXEC)) {
    if (file_ < 0) {
        throw Error(fmt::format("cannot read '{}': {}", name_, std::strerror(errno)));
    }
}

Input::Input(std::string name, std::string content)
    : name_(std::move(name)), ahead_(std::move(content)) {}

Input::~Input() {
    if (file_ >= 0) {
        close(file_);
    }
}

std::size_t Input::read_file(char* buffer, std::size_t size) {
    std::size_t done = 0;
    while (file_ >= 0 && done < size) {
        const ssize_t got = ::read(file_, buffer + done, size - done);
        if (got > 0) {
            done += got;
        } else if (got == 0) {
            close(std::exchange(file_, -1));
        } else if (errno == EINTR) {
            throw Interrupted("interrupted");
        } else {
            throw Error(fmt::format("cannot read '{}': {}", name_, std::strerror(errno)));
        }
    }
    return done;
}

std::string_view Input::start() {
    constexpr std::size_t enough = 4096;
    if (ahead_.empty()) {
        ahead_.resize(enough);
        ahead_.resize(read_file(ahead_.data(), enough));
    }
    return std::string_view(ahead_).substr(0, enough);
}

std::size_t Input::read(char* buffer, std::size_t size) {
    const std::size_t copied = ahead_.copy(buffer, size, ahead_used_);
    ahead_used_ += copied;
    return copied + read_file(buffer + copied, size - copied);
}

std::string Input::read_all(const Budget& budget) {
    std::string bytes;
    for (std::size_t step = 1U << 14U;; step *= 2) {
        const std::size_t old = bytes.size();
        budget.claim(old + step);
        bytes.resize(old + step);
        bytes.resize(old + read(bytes.data() + old, step));
        if (bytes.size() < old + step) {
            return bytes;
        }
    }
}

}  // namespace ccs
