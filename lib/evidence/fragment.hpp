#pragma once

#include <map>

#include "evidence/narrator.hpp"
#include "logic/counterexample.hpp"
#include "logic/partial_model.hpp"

namespace ccs {

/// The part of a process's transition system that lies along a run, on which a formula can be
/// checked again and its failure explained. Its states have all their moves by the plain rules, as
/// far as that is cheap and from the end of the run on; the others have only the run's own.
class Fragment {
public:
    Fragment(Program& program, Process process, const Run& run);

    [[nodiscard]] const Lts& system() const { return lts_; }
    [[nodiscard]] Process term(State state) const { return Process(Term(states_[state])); }
    /// The states below this number have all their moves.
    [[nodiscard]] std::size_t known() const { return known_; }
    /// The run's steps, the loop's included.
    [[nodiscard]] const Path& path() const { return path_; }

    /// The run just as it is, against a formula of this form.
    [[nodiscard]] Counterexample as_counterexample(const Run& run, FormulaGraph::Form form) const;
    [[nodiscard]] Trace narrate(const Path& path) const;

private:
    State state_of(Process process);
    Label label_for(const ActionLabel& label);

    Program& program_;
    Process process_;
    Lts lts_;
    std::size_t known_ = 0;
    Path path_;
    KeyNumbering states_;
    StringNumbering labels_;
    /// For the edges of the run.
    std::map<std::pair<State, Edge>, std::optional<Focus>> movers_;
};

}  // namespace ccs
