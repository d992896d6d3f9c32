#pragma once

#include <array>
#include <string>
#include <vector>

#include "ccs/result.hpp"
#include "engines/explicit/generator.hpp"
#include "evidence/narrator.hpp"
#include "network/term_network.hpp"

namespace ccs {

/// The transition system of a process, with the way back from its states to terms.
class StateSpace {
public:
    StateSpace(Program& program, Term process, Generator::Keep keep = Generator::Keep::transitions);

    /// Builds a little more. A fault in the model is thrown as a `RuntimeError`.
    void advance();
    /// Builds the rest.
    void finish();

    [[nodiscard]] Generator& generator() { return generator_; }
    [[nodiscard]] const Generator& generator() const { return generator_; }
    [[nodiscard]] TermNetwork& network() { return network_; }
    [[nodiscard]] const TermNetwork& network() const { return network_; }
    [[nodiscard]] Program& program() const { return program_; }
    [[nodiscard]] Term process() const { return process_; }

    /// The process that a state is. Finished components still stand in it as `0`.
    [[nodiscard]] Term term(State state) const;
    /// The same for people, with the names of definitions put back.
    [[nodiscard]] std::string label(State state) const;

    /// Replays a path from the initial state by the plain rules, and tells who makes each step.
    [[nodiscard]] std::vector<Step> narrate(const Path& path,
                                            const std::vector<std::string>& labels) const;
    /// The positions of these components in a state.
    [[nodiscard]] Positions positions(State state,
                                      const std::array<std::uint32_t, 2>& components) const;

private:
    [[nodiscard]] std::vector<Term> leaves(State state) const;

    Program& program_;
    Term process_;
    Generator::Keep keep_;
    TermNetwork network_;
    Generator generator_;
};

}  // namespace ccs
