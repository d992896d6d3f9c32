#pragma once

#include <atomic>
#include <chrono>
#include <functional>
#include <memory>
#include <utility>

#include "common/command_line.hpp"
#include "lts/hiding.hpp"
#include "lts/lts.hpp"
#include "lts/multi_action.hpp"
#include "workspace/workspace.hpp"

namespace ccs::tools {

enum class Status : std::uint8_t { success = 0, fails = 1, bad_input = 2, unknown = 3 };

/// Whether a word that could be a file or a process term is meant as a file.
[[nodiscard]] bool names_a_file(const std::string& word);
/// Throws `Error` if writing to `output` would replace the file `input`.
void keep_apart(const std::string& input, const std::string& output);

/// What the three tools share: their common options, limits, signals and progress.
class Tool {
public:
    /// Parses the command line, runs `body` and gives the exit status. Reports what it throws.
    /// After a closed pipe it does not return, so `body` must own what needs cleaning up.
    int run(Manual manual, int argc, const char* const* argv, const std::function<Status()>& body);

    /// Options for the tools that read .aut files and can reduce compositionally.
    std::vector<Option> system_options();

    [[nodiscard]] Budget& budget() { return *budget_; }
    /// A run loads all its input by one of these, which then knows what `--tau` has not matched.
    [[nodiscard]] std::unique_ptr<Workspace> load(Input& input);
    [[nodiscard]] Lts load_aut(Input& input);
    [[nodiscard]] std::pair<Lts, Lts> load_aut(Input& left, Input& right);
    /// By its ending or its content.
    [[nodiscard]] static bool is_aut(Input& input);

    /// Raised by Ctrl-C. A tool that goes on afterwards lowers it.
    static std::atomic<bool> interrupted;

    std::vector<std::string> arguments;
    Settings settings;
    bool is_verbose = false;

private:
    std::vector<Option> common_options();
    void apply_options();
    void show_progress(const Progress& progress);
    Lts read_system(Input& input, Spellings& spellings);
    void report_unmatched(std::string_view reason) const;

    std::vector<std::string> constants_;
    std::vector<std::string> silent_labels_;
    Hiding hiding_;
    std::string dialect_;
    bool no_reduce_ = false;
    std::map<std::string, std::string> amounts_;
    std::unique_ptr<Budget> budget_;
    std::chrono::steady_clock::time_point last_shown_;
    std::uint64_t states_when_shown_ = 0;
};

}  // namespace ccs::tools
