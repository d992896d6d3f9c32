#include "host/input.hpp"

#include <utility>

namespace ccs {

Input::Input(Host& host, const std::string& path)
    : name_(path == "-" ? "<stdin>" : path), file_(host.open(path)) {}

Input::Input(std::string name, std::string content)
    : name_(std::move(name)), ahead_(std::move(content)) {}

std::size_t Input::read_file(char* buffer, std::size_t size) {
    const std::size_t done = file_ ? file_->read(buffer, size) : 0;
    if (done < size) {
        file_.reset();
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
