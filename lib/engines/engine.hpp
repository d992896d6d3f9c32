#pragma once

#include <memory>
#include <optional>

#include "engines/extent.hpp"
#include "engines/task.hpp"
#include "network/run.hpp"
#include "network/term_network.hpp"

namespace ccs {

/// The answer to a task's question.
struct Finding {
    bool holds;
    /// Shows why it fails, as far as one run can.
    std::optional<Run> run = {};
};

/// One way to serve a task. It works in short turns, so that others can be run beside it, and
/// counts its work with the budget. When it is done, it has a finding or else a system.
class Engine {
public:
    enum class Standing : std::uint8_t { running, done, given_up };

    virtual ~Engine() = default;

    /// Takes one turn. It may throw a fault of the model, or a limit.
    virtual void advance() = 0;
    [[nodiscard]] virtual Standing standing() const = 0;
    /// What it has done, or why it has given up, for `--verbose`.
    [[nodiscard]] virtual Message report() const = 0;
    [[nodiscard]] virtual Extent size() const = 0;
    /// Whether it has seen that plain enumeration must come to the limit on states. If the task
    /// wants a shortest run: before it finds one.
    [[nodiscard]] virtual bool outgrows_enumeration() const { return false; }
    /// How much more work it is worth once enumeration has come to a limit.
    [[nodiscard]] virtual std::uint64_t patience() const { return 0; }

    [[nodiscard]] const Finding* finding() const { return finding_ ? &*finding_ : nullptr; }

    /// What there is so far. The states from `known()` on have not been expanded.
    virtual const Lts& system() { return lts_; }
    [[nodiscard]] virtual std::size_t known() const { return 0; }
    virtual Lts take() { return std::move(lts_); }
    /// If the states of its system are the network's own, what tells their local states.
    [[nodiscard]] virtual Generator* generator() { return nullptr; }
    /// Otherwise, perhaps, the process's run for a path of its system and a cycle after that.
    virtual std::optional<Run> lift(const Path& /*stem*/, const Path& /*loop*/) { return {}; }

protected:
    std::optional<Finding> finding_;
    Lts lts_;
};

/// What an engine is made from.
struct Job {
    /// Whoever explores it adds to its local states, so only the first engine may. The others make
    /// networks of their own.
    TermNetwork& network;
    Task task;

    [[nodiscard]] Process process() const { return network.process(); }
    [[nodiscard]] Program& program() const { return network.program(); }
    [[nodiscard]] Budget& budget() const { return program().terms.budget(); }
    /// Whether the user has asked for this engine, which then tries even what will not pay.
    [[nodiscard]] bool is_forced() const { return !task.engine.empty(); }
    [[nodiscard]] bool hides(const ActionLabel& label) const {
        return task.question != nullptr && task.question->abstraction.hides(label);
    }
};

}  // namespace ccs
