#pragma once

#include <functional>
#include <vector>

#include "prover/state_graph.hpp"

namespace ccs {

/// A proof about the states of a graph, while it is being written. It is given ground derivations,
/// and writes one for a whole family wherever it can.
class Manuscript {
public:
    Manuscript(Terms& terms, const StateGraph& graph, Patterns& patterns)
        : terms_(terms), graph_(graph), patterns_(patterns) {}

    /// The heading is written with the first part that follows it.
    void start(Message heading) { heading_ = std::move(heading); }
    void write(Proof::Part part);
    void write_all(const std::vector<Derivation>& derivations);

    /// One derivation for all valuations if they are alike, or else each that has steps.
    std::vector<Derivation> merged(std::vector<Derivation> all, const std::vector<Range>& ranges);
    /// Those for each state with a name, family by family. `derive` gives no steps for a state that
    /// it has nothing to say of.
    std::vector<Derivation> for_each_state(const std::function<Derivation(State)>& derive,
                                           bool is_backwards = false);

    /// The first few names, without their arguments, and how many others there are.
    [[nodiscard]] std::vector<Message> names_of(const std::vector<State>& states) const;
    [[nodiscard]] Message equations_of(const std::vector<State>& states,
                                       Say kind = Say::equation_of) const;

    /// Without the variables that no derivation has come to use.
    [[nodiscard]] Proof finished(const Theorem& theorem) &&;

private:
    Terms& terms_;
    const StateGraph& graph_;
    Patterns& patterns_;
    Proof proof_;
    Message heading_;
};

}  // namespace ccs
