#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace ccs::tools {

/// The user's side of the stepper: line editing and paging at a terminal, and plain lines
/// otherwise.
class Terminal {
public:
    /// The words that may follow the text before the cursor's word.
    using Completer = std::function<std::vector<std::string>(const std::string& before)>;

    explicit Terminal(Completer completer);
    Terminal(const Terminal&) = delete;
    Terminal& operator=(const Terminal&) = delete;
    ~Terminal();

    [[nodiscard]] bool is_interactive() const { return is_interactive_; }

    /// The next line, or nothing at the end of the input. Throws `Interrupted` on Ctrl-C.
    std::optional<std::string> read(const std::string& prompt);
    /// Prints lines, wrapped and a page at a time at a terminal.
    void show(const std::string& text);

private:
    std::optional<std::string> edit(const std::string& prompt);

    bool is_interactive_;
    std::string history_file_;
    /// A command that was typed instead of asking for the next page.
    std::optional<std::string> typed_ahead_;
};

}  // namespace ccs::tools
