#pragma once

#include <functional>
#include <memory>
#include <random>
#include <string>
#include <vector>

#include "algebra/expander.hpp"
#include "common/tool.hpp"
#include "step/searches.hpp"
#include "terminal.hpp"

namespace ccs::tools {

/// The prompt of ccs-step. Its commands are in shell_*.cpp, by topic. A command that throws has
/// changed nothing.
class Shell {
public:
    /// Either of `path` and `process` may be empty.
    Shell(Tool& tool, std::string path, std::string process, std::uint64_t seed);

    /// Runs `first`, if given, and then the user's commands.
    void run(const std::string& first);

private:
    struct Command {
        std::string_view name;
        std::string_view usage;
        std::string_view help;
        void (Shell::*action)(const std::string& rest);
    };
    static const std::vector<Command>& commands();

    void execute(const std::string& line);
    [[nodiscard]] std::vector<std::string> completions(const std::string& before);
    void help(const std::string& topic);
    void quit(const std::string& rest);

    // shell_moves.cpp
    void show_moves(const std::string& rest = "");
    void take(const std::string& rest);
    std::size_t choose(const std::vector<Term>& actions, std::string& text,
                       const std::string& command);
    /// Nothing if a command is typed in place of the value; that command is run.
    std::optional<Move> with_value(const Move& input, std::string text);
    void go(const Route& route);
    void back(const std::string& rest);
    void reset(const std::string& rest);
    void trace(const std::string& rest);
    void weak(const std::string& rest);
    void random(const std::string& rest);
    void run_to(const std::string& rest);
    void replay_trace(const std::string& rest);
    void draw(const std::string& path);

    // shell_algebra.cpp
    void why(const std::string& rest);
    void expand(const std::string& rest);
    void list_laws();
    Equation chosen_step(const std::string& request);
    void equations(const std::string& rest);
    void prove(const std::string& query);
    void save(const std::string& path);

    // shell_game.cpp
    void game(const std::string& rest);

    // shell_model.cpp
    void start(const std::string& process);
    void define(const std::string& text);
    void check(const std::string& query);
    void reload(const std::string& rest);
    [[nodiscard]] std::unique_ptr<Workspace> load() const;
    /// Moves to a fresh program of the session, and follows the route again as far as it goes.
    void rebuild(Workspace& workspace);

    [[nodiscard]] Terms& terms() const { return program_->terms; }

    Tool& tool_;
    Terminal terminal_;
    std::string path_;
    std::string process_;
    std::vector<std::string> typed_definitions_;
    std::unique_ptr<Workspace> workspace_;
    std::unique_ptr<Program> program_;
    std::unique_ptr<Walk> walk_;
    std::unique_ptr<Expander> expander_;
    Derivation derivation_;
    /// What `save` writes: as LaTeX, or as text.
    std::function<std::string(bool as_latex)> last_shown_;
    Result last_result_;
    std::mt19937_64 random_;
    bool is_over_ = false;
};

/// The first word of a text, and the rest without its blanks.
[[nodiscard]] std::pair<std::string, std::string> split_word(std::string_view text);
[[nodiscard]] std::optional<std::size_t> as_count(std::string_view text);

}  // namespace ccs::tools
