#pragma once

#include <functional>
#include <memory>
#include <utility>

#include "common/backend.hpp"
#include "common/console_host.hpp"
#include "lts/hiding.hpp"
#include "lts/lts.hpp"
#include "lts/multi_action.hpp"
#include "workspace/files.hpp"
#include "workspace/workspace.hpp"

namespace ccs::tools {

enum class Status : std::uint8_t { success = 0, fails = 1, bad_input = 2, unknown = 3 };

/// Sets up the signals and the stack. `Tool::run` does it too.
void prepare_process();
/// Runs `body` and gives the exit status. Reports what it throws, under the tool's name.
int report_failures(const std::string& name, const std::function<Status()>& body);

/// What the tools share: their common options, limits, signals and progress.
class Tool {
public:
    explicit Tool(Backend* its_backend = nullptr) : backend(its_backend) {}

    /// Parses the command line, runs `body` and gives the exit status. Reports what it throws.
    /// After a closed pipe it does not return, so `body` must own what needs cleaning up.
    int run(Manual manual, int argc, const char* const* argv, const std::function<Status()>& body);

    /// Options for the tools that read .aut files and can reduce compositionally.
    std::vector<Option> system_options();

    [[nodiscard]] Budget& budget() { return *budget_; }
    /// A run loads all its input by one of these, which then knows what `--tau` has not matched.
    [[nodiscard]] std::unique_ptr<Workspace> load(const std::string& path);
    [[nodiscard]] std::unique_ptr<Workspace> load(Input& input);
    [[nodiscard]] Lts load_aut(Input& input);
    [[nodiscard]] std::pair<Lts, Lts> load_aut(Input& left, Input& right);
    /// Writes them to standard error, and adds them to `warnings`.
    void warn(const Diagnostics& found);

    /// Null on one machine.
    Backend* const backend;
    ConsoleHost host;
    Diagnostics warnings;

    std::vector<std::string> arguments;
    Settings settings;

private:
    std::vector<Option> common_options();
    void apply_options();

    Lts read_system(Input& input, Spellings& spellings);
    void warn_of_unmatched(const std::vector<std::string>& files);

    std::vector<std::string> constants_;
    std::vector<std::string> silent_labels_;
    Hiding hiding_;
    std::string dialect_;
    bool no_reduce_ = false;
    std::map<std::string, std::string> amounts_;
    std::unique_ptr<Budget> budget_;
};

}  // namespace ccs::tools
