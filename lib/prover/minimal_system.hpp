#pragma once

#include <map>
#include <vector>

#include "lts/partition.hpp"
#include "prover/state_graph.hpp"

namespace ccs {

/// A system of equations with one process for each class of a graph's states. It is the states of
/// one side if those are such a system, as a specification's often are. Otherwise it has names of
/// its own.
///
/// By Hennessy's lemma a state is congruent to the process Z of its class, or to `tau.Z` if it has
/// a silent step within the class.
class MinimalSystem {
public:
    /// `sides` are the states of each side, the preferred one first.
    MinimalSystem(Program& program, StateGraph& graph, Forms& forms, Relation relation,
                  const std::array<std::vector<State>, 2>& sides);

    [[nodiscard]] bool relates(State one, State other) const;
    /// Z or `tau.Z`.
    [[nodiscard]] Process value_of(State state) const;
    [[nodiscard]] bool has(State state) const {
        return members_[classes_.class_of[state]] == state;
    }
    [[nodiscard]] const std::vector<Naming>& namings() const { return namings_; }

    /// Steps from a term of sums and prefixes over the system's processes to some Z or `tau.Z`. The
    /// term must be equivalent to one of them.
    Derivation reduce(Process term) { return reduced(term).steps; }

private:
    using Arc = StateGraph::Arc;
    using Arcs = StateGraph::Arcs;
    struct Reduced {
        Derivation steps;
        State its_class;
    };

    [[nodiscard]] bool is_inert(State state) const;
    bool take_from(const std::vector<State>& roots);
    void define(Program& program, State root);
    [[nodiscard]] Process sum(const Arcs& arcs) const;

    bool implies(const Arc& arc, const Arc& other);
    bool has_weak(State its_class, const Arc& wanted);
    /// The arcs that no other one implies.
    Arcs core(const Arcs& arcs);

    const Reduced& reduced(Process term);
    /// From `kept` to `kept` with `implied` beside it. With `needed` it may leave the summands
    /// unfolded, but for these.
    Derivation grown(const Arcs& kept, const Arcs& implied, const Arcs* needed = nullptr);
    Derivation grown(const Arc& arc, const Arcs& implied, bool restores);

    Terms& terms_;
    StateGraph& graph_;
    Forms& forms_;
    Relation relation_;
    Partition classes_;
    /// For each class: its state if it is one, its process, its arcs to classes, and what says
    /// that the process equals their sum.
    std::vector<State> members_;
    std::vector<Process> processes_;
    std::vector<Arcs> arcs_;
    std::vector<Law> laws_;
    std::vector<Naming> namings_;
    /// By the key of the sum of its core.
    std::unordered_map<Term, State> by_core_;
    std::map<std::pair<std::uint64_t, State>, bool> has_weak_;
    std::unordered_map<Term, Reduced> reduced_;
};

/// Whether the state's equation is the definition of its name, as it stands.
[[nodiscard]] bool is_defined_so(Program& program, const StateGraph& graph, Forms& forms,
                                 State state);

}  // namespace ccs
