#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>

#include "system/file_output.hpp"
#include "system/system_host.hpp"

namespace ccs {
namespace {

class FileReader final : public Reader {
public:
    explicit FileReader(const std::string& path)
        : name_(path == "-" ? "<stdin>" : path),
          file_(path == "-" ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY | O_CLOEXEC)) {
        if (file_ < 0) {
            fail();
        }
    }
    FileReader(const FileReader&) = delete;
    FileReader& operator=(const FileReader&) = delete;
    ~FileReader() override { close(file_); }

    std::size_t read(char* buffer, std::size_t size) override {
        std::size_t done = 0;
        for (ssize_t got = 1; got > 0 && done < size; done += got) {
            got = ::read(file_, buffer + done, size - done);
            if (got < 0) {
                fail();
            }
        }
        return done;
    }

private:
    [[noreturn]] void fail() const {
        if (errno == EINTR) {
            throw Interrupted();
        }
        throw InputError(say(Say::cannot_read, name_, std::string_view(std::strerror(errno))));
    }

    std::string name_;
    int file_;
};

}  // namespace

std::unique_ptr<Reader> SystemHost::open(const std::string& path) {
    return std::make_unique<FileReader>(path);
}

std::unique_ptr<OutputFile> SystemHost::create(const std::string& path) {
    return std::make_unique<FileOutput>(path);
}

bool SystemHost::exists(const std::string& path) {
    return access(path.c_str(), F_OK) == 0;
}

std::optional<std::string> SystemHost::identity(const std::string& path) {
    struct stat status{};
    if (stat(path.c_str(), &status) != 0 || !S_ISREG(status.st_mode)) {
        return std::nullopt;
    }
    return fmt::format("{}:{}", status.st_dev, status.st_ino);
}

}  // namespace ccs
