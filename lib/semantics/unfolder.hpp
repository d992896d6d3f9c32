#pragma once

#include <unordered_map>
#include <vector>

#include "semantics/calculus.hpp"
#include "semantics/scopes.hpp"

namespace ccs {

/// Opens the forms that take no step (calls, `rec`, `if`, `sum` and `par`), and brings closed
/// processes to the normal form in which they are states.
class Unfolder {
public:
    Unfolder(Evaluator& evaluator, const Definitions& definitions, Scopes& scopes,
             const Calculus& calculus)
        : evaluator_(evaluator),
          terms_(evaluator.terms()),
          definitions_(definitions),
          scopes_(scopes),
          calculus_(calculus) {}

    [[nodiscard]] Terms& terms() const { return terms_; }
    [[nodiscard]] const Calculus& calculus() const { return calculus_; }
    /// Must be called when the calculus comes to terminate, which changes what settling gives.
    void forget() { known_.clear(); }

    [[nodiscard]] static bool can_unfold(Kind kind);
    /// That of a call, and null for any other process.
    [[nodiscard]] const Definition* definition_of(Process process) const;

    /// What such a form stands for, one level down.
    Process unfold(Process process);

    /// How long a closed delay is. Throws `InputError` unless that is a number of 0 or more.
    std::int64_t ticks_of(Process delay);

    /// The composition of the operands, less those that are `0`. Where processes terminate
    /// together, one `0` stays at the end, since it keeps the others from doing so.
    Process composed(std::vector<Term> operands);

    /// The state that a process is. Outside prefixes and choices, conditions are decided, names
    /// of compositions are unfolded, finished components are dropped, and nested restrictions and
    /// relabellings are merged. A sequential process keeps its name, and what depends on a
    /// free variable stays as it is.
    Process settle(Process process);

    /// A state with the names put back that `settle` took out, for people to read.
    Process refold(Process state);

    /// Marks a call or a `rec` as being unfolded. Meeting it again inside itself is unguarded
    /// recursion, which the constructor reports.
    class Inside {
    public:
        Inside(Unfolder& unfolder, Process process);
        Inside(const Inside&) = delete;
        Inside& operator=(const Inside&) = delete;
        ~Inside();

    private:
        Unfolder& unfolder_;
    };

private:
    struct Known {
        Process unfolded = no_process;
        Process settled = no_process;
    };

    Process settle_anew(Process process);
    Process settle_choice(Process choice);
    Process settle_parallel(Process parallel);
    Process settle_named(Process process);
    [[nodiscard]] std::string cycle_from(std::size_t start, Process last) const;

    Evaluator& evaluator_;
    Terms& terms_;
    const Definitions& definitions_;
    Scopes& scopes_;
    const Calculus& calculus_;
    Array<Known> known_;
    std::vector<Process> path_;
    std::vector<bool> on_path_;
    std::unordered_map<Process, Process> names_;
};

/// The error for a cycle of definitions with no prefix on it.
[[nodiscard]] InputError unguarded_recursion(const Span& span, const std::string& cycle);

}  // namespace ccs
