#pragma once

#include <functional>

#include "evidence/state_space.hpp"
#include "workspace/answering.hpp"

namespace ccs {

/// Puts a question about a process to the engines.
///
/// The verdict comes first, from whichever engine is quickest. If it is "fails" and that engine has
/// no run, one is looked for. Then a shortest run is, for as long as enumeration could still find
/// it.
class Inquiry {
public:
    /// What is done with the process's own system, where enumeration keeps one.
    struct Examiner {
        /// The verdict, if the explored part settles it. It must if that is the whole.
        std::function<std::optional<bool>(StateSpace&)> decide;
        /// Gives the evidence for the failure that was last decided.
        std::function<void(StateSpace&)> explain;
        /// The same for a run that another engine has found.
        std::function<void(const Run&)> explain_run;
        /// Is told the labels of the whole system, if they are known.
        std::function<void(const std::vector<ActionLabel>&)> note_labels;
        /// The explored part is looked at each time the work has grown by this factor.
        unsigned growth;
    };

    Inquiry(Program& program, Process process, const Question& question, const Approach& approach,
            Examiner examiner)
        : program_(program),
          process_(process),
          question_(question),
          approach_(approach),
          examiner_(std::move(examiner)),
          is_lean_(question.obligations.is_safety() && question.formula.has_greatest()) {}

    void answer(Answer& result);

private:
    bool holds(Task::Want want, const std::string& engine, std::vector<Extent>& sizes);
    /// False if the evidence has been given, and otherwise there is a new run.
    bool refute(Task::Want want, const std::string& engine);
    void find_evidence(Answer& result);

    Program& program_;
    Process process_;
    const Question& question_;
    const Approach& approach_;
    Examiner examiner_;
    /// Whether enumeration keeps no transitions. It keeps them for a formula that a part of the
    /// system may show to hold.
    bool is_lean_;
    std::optional<StateSpace> space_;
    std::optional<Run> run_;
};

}  // namespace ccs
