#include "support/process.hpp"

#include <fcntl.h>
#include <poll.h>
#include <pty.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <filesystem>
#include <fstream>

#include "support/fixture.hpp"

namespace ccs::test {
namespace {

[[noreturn]] void become(std::vector<std::string> words) {
    words[0] = words[0].starts_with("ccs-") ? tool_path(words[0]) : words[0];
    std::vector<char*> arguments(words.size() + 1);
    std::ranges::transform(words, arguments.begin(), [](std::string& word) { return word.data(); });
    execvp(arguments[0], arguments.data());
    _exit(127);
}

int decoded_status(int status) {
    return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

}  // namespace

std::string tool_path(const std::string& name) {
    return CCS_BIN_DIR "/" + name;
}

Folder::Folder() : root_(std::filesystem::temp_directory_path() / "ccs-test-XXXXXX") {
    REQUIRE(mkdtemp(root_.data()) != nullptr);
}

Folder::~Folder() {
    std::error_code ignored;
    std::filesystem::remove_all(root_, ignored);
}

std::string Folder::file(const std::string& name, const std::string& content) const {
    std::filesystem::create_directories(std::filesystem::path(path(name)).parent_path());
    std::ofstream(path(name), std::ios::binary) << content;
    return path(name);
}

std::size_t Folder::entries() const {
    return std::distance(std::filesystem::directory_iterator(root_), {});
}

Outcome run(std::vector<std::string> words, const std::string& input) {
    const Folder folder;
    const std::array streams = {folder.file("in", input), folder.file("out", ""),
                                folder.file("err", "")};
    const pid_t child = fork();
    if (child == 0) {
        for (int stream = 0; const std::string& path : streams) {
            dup2(open(path.c_str(), O_RDWR | O_CLOEXEC), stream++);
        }
        become(std::move(words));
    }
    int status = 0;
    rusage usage{};
    wait4(child, &status, 0, &usage);
    return {decoded_status(status), read_file(streams[1]), read_file(streams[2]),
            usage.ru_maxrss / 1024};
}

Terminal::Terminal(std::vector<std::string> words, unsigned short rows, unsigned short columns) {
    const winsize size{rows, columns, 0, 0};
    child_ = forkpty(&terminal_, nullptr, nullptr, &size);
    REQUIRE(child_ >= 0);
    if (child_ == 0) {
        setenv("TERM", "xterm", 1);
        setenv("CCS_HISTORY", "", 1);
        unsetenv("NO_COLOR");
        become(std::move(words));
    }
}

Terminal::~Terminal() {
    if (child_ > 0) {
        kill(child_, SIGKILL);
        waitpid(child_, nullptr, 0);
    }
    close(terminal_);
}

void Terminal::type(const std::string& keys) const {
    // libedit shows its prompt before it takes over the terminal, and would miss editing keys.
    termios modes{};
    for (int wait = 0; keys != "\x03" && wait < 60'000 && tcgetattr(terminal_, &modes) == 0 &&
                       (modes.c_lflag & ICANON) != 0;
         ++wait) {
        poll(nullptr, 0, 1);
    }
    REQUIRE(write(terminal_, keys.data(), keys.size()) == std::ssize(keys));
}

bool Terminal::read_more() {
    constexpr int patience = 120'000;  // only so that a broken tool cannot hang the tests
    pollfd waiting{terminal_, POLLIN, 0};
    std::array<char, 4096> buffer{};
    const ssize_t size =
        poll(&waiting, 1, patience) > 0 ? read(terminal_, buffer.data(), buffer.size()) : 0;
    unread_.append(buffer.data(), std::max<ssize_t>(size, 0));
    return size > 0;
}

std::string Terminal::expect(const std::string& text) {
    while (!contains(unread_, text)) {
        REQUIRE_MESSAGE(read_more(), "waiting for '", text, "' after: ", unread_);
    }
    const std::string seen = unread_.substr(0, unread_.find(text) + text.size());
    unread_.erase(0, seen.size());
    return seen;
}

int Terminal::exit_status() {
    while (read_more()) {
    }
    int status = 0;
    waitpid(std::exchange(child_, 0), &status, 0);
    return decoded_status(status);
}

}  // namespace ccs::test
