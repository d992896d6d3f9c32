#pragma once

#include <array>
#include <string>
#include <vector>

#include "engines/portfolio.hpp"
#include "evidence/narrator.hpp"
#include "evidence/runaway.hpp"
#include "evidence/trace.hpp"
#include "network/term_network.hpp"

namespace ccs {

/// The transition system of a process, or one that will do for the task, with the way back from its
/// states to terms.
class StateSpace {
public:
    StateSpace(Program& program, Process process, const Task& task = {});
    StateSpace(const StateSpace&) = delete;
    StateSpace& operator=(const StateSpace&) = delete;

    /// Builds a little more. A fault in the model is thrown as a `RunTimeFault`.
    void advance();
    /// Builds the rest.
    void finish();

    [[nodiscard]] bool is_done() const { return portfolio_.is_done(); }
    [[nodiscard]] bool can_advance() const { return portfolio_.can_advance(); }
    [[nodiscard]] std::uint64_t work() const { return portfolio_.work(); }
    [[nodiscard]] Extent size() const { return portfolio_.leader().size(); }
    /// The answer to the task's question, if an engine has found it by itself.
    [[nodiscard]] const Finding* finding() const { return portfolio_.leader().finding(); }
    /// The name of the engine that is done or, until one is, of the first.
    [[nodiscard]] std::string_view engine() const { return portfolio_.leading().name; }
    /// What there is so far. The states from `known()` on have not been expanded.
    const Lts& system() { return portfolio_.leader().system(); }
    [[nodiscard]] std::size_t known() const { return portfolio_.leader().known(); }
    /// The finished system.
    Lts take() { return portfolio_.leader().take(); }

    /// If so, its states are not the process's own, and what follows cannot be asked of them.
    [[nodiscard]] bool is_reduced() const { return portfolio_.leader().generator() == nullptr; }
    [[nodiscard]] Generator& generator() const { return *portfolio_.leader().generator(); }
    [[nodiscard]] TermNetwork& network() { return network_; }
    [[nodiscard]] const TermNetwork& network() const { return network_; }
    [[nodiscard]] Program& program() const { return program_; }
    [[nodiscard]] Process process() const { return process_; }

    /// The process that a state is. Finished components still stand in it as `0`.
    [[nodiscard]] Process term(State state) const;
    /// The same for people, with the names of definitions put back.
    [[nodiscard]] Process shown(State state) const;
    [[nodiscard]] std::string label(State state) const;

    /// Whether its engine can serve a task that wants a run, and its system be narrated.
    [[nodiscard]] bool finds_runs() const { return portfolio_.leading().finds_runs; }
    /// Replays a path from the initial state by the plain rules, and tells who makes each step.
    [[nodiscard]] Trace narrate(const Path& path, const std::vector<ActionLabel>& labels) const;
    /// The positions of these components in a state.
    [[nodiscard]] Positions positions(State state,
                                      const std::array<std::uint32_t, 2>& components) const;

private:
    [[noreturn]] void throw_with_trace(const InputError& fault);

    Program& program_;
    Process process_;
    Generator::Keep keep_;
    TermNetwork network_;
    Portfolio portfolio_;
    RunawayWatch watch_{network_};
};

}  // namespace ccs
