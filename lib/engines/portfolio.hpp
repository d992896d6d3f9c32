#pragma once

#include <exception>
#include <span>
#include <string>
#include <vector>

#include "engines/engine.hpp"

namespace ccs {

struct Entrant {
    /// Gives null if the engine cannot serve the task. It is called at the engine's first turn.
    std::unique_ptr<Engine> (*make)(const Job&);
    /// What a unit of its work costs in time, beside one of the first engine.
    unsigned weight;
    /// How much work the first engine has done before this one starts.
    std::uint64_t delay;
};

/// The engines that are tried. The first enumerates, and serves every task.
[[nodiscard]] std::span<const Entrant> usual_entrants();

/// Runs engines in turn, and takes the system of the first that is done.
///
/// Nothing tells in advance which will pay, so the turn goes to the one that has done the least
/// work. Work is counted and not timed, so every run chooses alike.
///
/// Only the first engine's faults and limits are passed on, since the others may meet states that
/// cannot be reached. One of those that throws is dropped.
class Portfolio {
public:
    /// `title` names the network in notes.
    Portfolio(Job job, std::string title, std::span<const Entrant> entrants = usual_entrants());

    void advance();
    [[nodiscard]] bool is_done() const { return leader().standing() == Engine::Standing::done; }
    /// False once the first engine has met a limit.
    [[nodiscard]] bool can_advance() const { return !is_done() && !limit_; }
    [[nodiscard]] std::uint64_t work() const { return work_; }

    /// The engine that is done or, until one is, the first.
    [[nodiscard]] Engine& leader() const { return *runners_.front().engine; }

private:
    struct Runner {
        Entrant entrant;
        std::unique_ptr<Engine> engine = {};
        std::uint64_t work = 0;
    };

    [[nodiscard]] std::size_t next_turn() const;
    void advance_first();
    /// False if it is out of the race.
    bool advance_rival(Runner& rival);
    void note_given_up(const Runner& rival, const Message& cause) const;
    /// Leaves only this one.
    void drop_all_but(std::size_t index, const Message& cause);

    Job job_;
    std::string title_;
    std::vector<Runner> runners_;
    std::exception_ptr limit_;
    std::uint64_t work_ = 0;
};

}  // namespace ccs
