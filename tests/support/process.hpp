#pragma once

#include <string>
#include <vector>

namespace ccs::test {

struct Outcome {
    /// The exit status, or 128 plus the signal.
    int status = 0;
    std::string out;
    std::string err;
    long peak_megabytes = 0;
};

/// A folder for one test's files, removed afterwards.
class Folder {
public:
    Folder();
    Folder(const Folder&) = delete;
    Folder& operator=(const Folder&) = delete;
    ~Folder();

    [[nodiscard]] std::string path(const std::string& name) const { return root_ + "/" + name; }
    /// Writes a file and gives its path.
    [[nodiscard]] std::string file(const std::string& name, const std::string& content) const;
    [[nodiscard]] std::size_t entries() const;

private:
    std::string root_;
};

/// Runs a command. A first word that starts with "ccs-" is one of our tools.
Outcome run(std::vector<std::string> words, const std::string& input = "");
std::string tool_path(const std::string& name);

/// One of our tools in a pseudo-terminal.
class Terminal {
public:
    explicit Terminal(std::vector<std::string> words, unsigned short rows = 24,
                      unsigned short columns = 80);
    Terminal(const Terminal&) = delete;
    Terminal& operator=(const Terminal&) = delete;
    ~Terminal();

    void type(const std::string& keys) const;
    /// The output up to and including the next `text`. Fails the test if it does not come.
    std::string expect(const std::string& text);
    int exit_status();

private:
    bool read_more();

    int terminal_ = -1;
    int child_ = 0;
    std::string unread_;
};

}  // namespace ccs::test
