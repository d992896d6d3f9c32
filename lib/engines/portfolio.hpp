#pragma once

#include <exception>
#include <span>
#include <string>
#include <vector>

#include "engines/engine.hpp"

namespace ccs {

struct Entrant {
    /// As `--engine` takes it.
    std::string_view name;
    /// Gives null if the engine cannot serve the task. It is called at the engine's first turn.
    std::function<std::unique_ptr<Engine>(const Job&)> make;
    /// The turn goes to the engine whose work times its weight is least.
    struct Weights {
        /// For a task without a question, which few engines serve, and for one with.
        unsigned building;
        unsigned deciding;
        /// Once it is known that enumeration cannot finish.
        unsigned late;
    } weights;
    /// How much work the first engine has done before this one starts.
    std::uint64_t delay;
    /// Whether it can lead from what it has built back to runs of the process.
    bool finds_runs = true;
    /// Whether it keeps the process's own states, as a `StateTest` needs.
    bool tests_states = false;
};

/// The name of the engine that only enumerates.
inline constexpr std::string_view plain_engine = "explicit";

/// The engines that are tried. The first enumerates, and serves every task.
[[nodiscard]] std::span<const Entrant> usual_entrants();
[[nodiscard]] std::vector<std::string> engine_names();

/// Runs engines in turn, and takes the result of the first that is done.
///
/// Nothing tells in advance which will pay, so the turn goes to the one that has done the least
/// work. Work is counted and not timed, so every run chooses alike.
///
/// A rival of the first engine that throws is dropped, since it may have met a state that cannot be
/// reached. If it has a run to its fault, that is thrown once the first cannot find a shorter one.
class Portfolio {
public:
    /// `title` names the network in notes. Throws `LimitError` if the task asks for an engine that
    /// cannot serve it.
    Portfolio(Job job, std::string title);
    Portfolio(const Portfolio&) = delete;
    Portfolio& operator=(const Portfolio&) = delete;

    void advance();
    [[nodiscard]] bool is_done() const { return leader().standing() == Engine::Standing::done; }
    /// False once the first engine has met a limit.
    [[nodiscard]] bool can_advance() const { return !is_done() && !limit_; }
    [[nodiscard]] std::uint64_t work() const { return work_; }

    /// The engine that is done or, until one is, the first.
    [[nodiscard]] Engine& leader() const { return *runners_.front().engine; }
    [[nodiscard]] const Entrant& leading() const { return runners_.front().entrant; }

private:
    struct Runner {
        Entrant entrant;
        std::unique_ptr<Engine> engine = {};
        std::uint64_t work = 0;
        /// The part of it since the first engine met a limit.
        std::uint64_t overtime = 0;
    };

    void enter_usual();
    [[nodiscard]] std::size_t next_turn() const;
    [[nodiscard]] bool has_patience(const Runner& rival) const;
    void advance_first();
    /// False if it is out of the race.
    bool advance_rival(Runner& rival);
    void note(const Message& message) const;
    void note_given_up(const Runner& rival, const Message& cause) const;
    /// Leaves only this one.
    void drop_all_but(std::size_t index, const Message& cause);

    Job job_;
    std::string title_;
    std::vector<Runner> runners_;
    std::exception_ptr limit_;
    std::exception_ptr fault_;
    bool is_outgrown_ = false;
    std::uint64_t work_ = 0;
};

}  // namespace ccs
