#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <cstring>

#include "base/text.hpp"
#include "system/system_host.hpp"

namespace ccs {
namespace {

/// A file in memory, for the input or an output of Graphviz.
class Scratch {
public:
    explicit Scratch(std::string_view content = {}) : file_(memfd_create("ccs", MFD_CLOEXEC)) {
        if (file_ < 0 || pwrite(file_, content.data(), content.size(), 0) != std::ssize(content)) {
            throw InputError(say(Say::graphviz_setup, std::string_view(std::strerror(errno))));
        }
    }
    Scratch(const Scratch&) = delete;
    Scratch& operator=(const Scratch&) = delete;
    ~Scratch() { close(file_); }

    [[nodiscard]] int file() const { return file_; }
    [[nodiscard]] std::string content() const {
        std::string bytes(lseek(file_, 0, SEEK_END), '\0');
        bytes.resize(std::max<ssize_t>(pread(file_, bytes.data(), bytes.size(), 0), 0));
        return bytes;
    }

private:
    int file_;
};

pid_t spawn(std::vector<std::string> words, const std::array<const Scratch*, 3>& streams) {
    std::vector<char*> arguments;
    arguments.reserve(words.size() + 1);
    for (std::string& word : words) {
        arguments.push_back(word.data());
    }
    arguments.push_back(nullptr);
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    for (int stream = 0; const Scratch* scratch : streams) {
        posix_spawn_file_actions_adddup2(&actions, scratch->file(), stream++);
    }
    pid_t child = 0;
    const int problem =
        posix_spawnp(&child, arguments[0], &actions, nullptr, arguments.data(), environ);
    posix_spawn_file_actions_destroy(&actions);
    if (problem != 0) {
        throw InputError(say(Say::graphviz_missing, std::string_view(std::strerror(problem))));
    }
    return child;
}

bool succeeds(pid_t child, const std::function<void()>& check) {
    int status = 0;
    try {
        while (waitpid(child, &status, WNOHANG) == 0) {
            poll(nullptr, 0, 5);
            check();
        }
    } catch (...) {
        kill(child, SIGKILL);
        waitpid(child, &status, 0);
        throw;
    }
    return WIFEXITED(status) && WEXITSTATUS(status) == 0;
}

}  // namespace

std::string SystemHost::lay_out(const std::string& dot, const std::vector<std::string>& options,
                                const std::function<void()>& poll) {
    std::vector<std::string> words = {"dot"};
    words.insert(words.end(), options.begin(), options.end());
    const Scratch in(dot);
    const Scratch out;
    const Scratch errors;
    if (!succeeds(spawn(words, {&in, &out, &errors}), poll)) {
        throw InputError(say(Say::graphviz_failed, shortened(trimmed(errors.content()), 400)));
    }
    return out.content();
}

}  // namespace ccs
