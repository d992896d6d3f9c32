#include "base/output.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <filesystem>
#include <utility>

#include "base/budget.hpp"

namespace ccs {

FileOutput::FileOutput(const std::string& path)
    : name_(path == "-" ? "standard output" : "'" + path + "'") {
    struct stat status{};
    const bool exists = stat(path.c_str(), &status) == 0;
    if (path == "-" || path == "/dev/stdout") {
        file_ = dup(STDOUT_FILENO);
    } else if (exists && !S_ISREG(status.st_mode)) {
        file_ = open(path.c_str(), O_WRONLY | O_CLOEXEC);
    } else if (!exists || access(path.c_str(), W_OK) == 0) {
        // A symbolic link stays one: the file that it points to is replaced.
        std::error_code problem;
        const std::filesystem::path real = std::filesystem::canonical(path, problem);
        const std::filesystem::path destination = problem ? std::filesystem::path(path) : real;
        destination_ = destination;
        for (unsigned attempt = 0; file_ < 0 && (attempt == 0 || errno == EEXIST); ++attempt) {
            temporary_ = destination.parent_path() / fmt::format(".ccs-{}-{}", getpid(), attempt);
            file_ = open(temporary_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        }
        if (file_ >= 0 && exists) {
            fchmod(file_, status.st_mode & 0777U);
        }
    }
    if (file_ < 0) {
        fail();
    }
}

FileOutput::~FileOutput() {
    if (file_ >= 0) {
        close(file_);
    }
    if (!temporary_.empty()) {
        unlink(temporary_.c_str());
    }
}

void FileOutput::fail() const {
    throw Error(fmt::format("cannot write {}: {}", name_, std::strerror(errno)));
}

void FileOutput::send(std::string_view bytes) {
    while (!bytes.empty()) {
        const ssize_t written = ::write(file_, bytes.data(), bytes.size());
        if (written < 0 && errno == EINTR) {
            throw Interrupted("interrupted");
        }
        if (written < 0) {
            fail();
        }
        bytes.remove_prefix(written);
    }
}

void FileOutput::write(std::string_view bytes) {
    constexpr std::size_t buffer_size = 1U << 16U;
    if (pending_.size() + bytes.size() < buffer_size) {
        pending_ += bytes;
        return;
    }
    send(pending_);
    pending_.clear();
    send(bytes);
}

void FileOutput::commit() {
    send(std::exchange(pending_, {}));
    if (close(std::exchange(file_, -1)) != 0 ||
        (!temporary_.empty() && rename(temporary_.c_str(), destination_.c_str()) != 0)) {
        fail();
    }
    temporary_.clear();
}

}  // namespace ccs
