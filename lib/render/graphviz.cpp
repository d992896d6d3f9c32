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
#include "render/drawing.hpp"

namespace ccs {
namespace {

/// Past the first size a layered layout takes minutes, so a force-directed one is used. Past the
/// second, no layout is readable or quick.
constexpr std::size_t most_layered = 400;
constexpr std::size_t most_drawn = 10'000;

/// A file in memory, for the input or an output of Graphviz.
class Scratch {
public:
    explicit Scratch(std::string_view content = {}) : file_(memfd_create("ccs", MFD_CLOEXEC)) {
        if (file_ < 0 || pwrite(file_, content.data(), content.size(), 0) != std::ssize(content)) {
            throw Error(fmt::format("cannot prepare for Graphviz: {}", std::strerror(errno)));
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
        throw Error(fmt::format(
            "cannot run Graphviz's 'dot' ({}). Install the package graphviz, or write the graph "
            "as DOT text with --format dot",
            std::strerror(problem)));
    }
    return child;
}

bool succeeds(pid_t child, const Budget& budget) {
    int status = 0;
    try {
        while (waitpid(child, &status, WNOHANG) == 0) {
            poll(nullptr, 0, 5);
            budget.check();
        }
    } catch (...) {
        kill(child, SIGKILL);
        waitpid(child, &status, 0);
        throw;
    }
    return WIFEXITED(status) && WEXITSTATUS(status) == 0;
}

}  // namespace

void render(const Lts& lts, const Annotation& annotation, const std::string& format, Output& output,
            Budget& budget) {
    const std::size_t size = std::max(lts.size(), lts.edges.size());
    if (size > most_drawn) {
        throw LimitReached(fmt::format(
            "{} and {} are too many to draw (the most is {}); use --minimize, or --format dot",
            counted(lts.size(), "state"), counted(lts.edges.size(), "transition"),
            grouped(most_drawn)));
    }
    StringOutput dot;
    write_dot(lts, annotation, dot, budget);
    std::vector<std::string> words = {"dot", "-T" + format};
    if (size > most_layered) {
        words.insert(words.end(), {"-Ksfdp", "-Goverlap=prism", "-Gsep=+12"});
    }
    if (format == "png") {
        words.insert(words.end(), {"-Gdpi=144", "-Gsize=50,50"});
    }
    const Scratch in(dot.text);
    const Scratch out;
    const Scratch errors;
    if (!succeeds(spawn(words, {&in, &out, &errors}), budget)) {
        throw Error(fmt::format("Graphviz failed: {}", shortened(trimmed(errors.content()), 400)));
    }
    output.write(out.content());
}

}  // namespace ccs
