#pragma once

#include <optional>
#include <set>
#include <vector>

#include "kernel/expansion.hpp"
#include "kernel/facts.hpp"
#include "kernel/proof.hpp"
#include "kernel/recursion.hpp"

namespace ccs {

/// A step that the kernel does not accept.
struct Objection {
    /// The step as it stands in the proof.
    Equation step;
    /// Its two sides, for the values in `instance`.
    Process from;
    Process to;
    Bindings instance = {};
    /// A law that gives it, though not the one that is named; or `given`.
    Law other_law = Law::given;
    /// The side condition of the named rule that is not met, if that is known.
    Message unmet = {};
};

struct Ruling {
    std::vector<Objection> objections = {};
    /// The steps that named no law, each with the one that was found.
    std::vector<Equation> found = {};
    /// True also if there is none.
    bool reaches_theorem = true;
    /// If not: a coarser relation between its sides that has been shown.
    std::optional<Relation> shown_instead = {};

    [[nodiscard]] bool accepts() const { return objections.empty() && reaches_theorem; }
};

/// Checks proofs. It matches terms against laws, and never explores a state space or asks an
/// engine; its layer cannot even include one.
class Kernel {
public:
    explicit Kernel(Program& program)
        : program_(program), forms_(program), facts_(program, forms_), expansion_(program) {}

    /// Names the law of each step that has none. A faulty step is taken for granted from then on,
    /// so that it is objected to only once.
    Ruling check(Proof& proof);

    /// One law that gives the step, or `given`.
    Law law_between(Process from, Process to, Relation sign);
    /// Whether a derivation that has been checked leads from one to the other, or a definition
    /// does, for all values of their variables.
    bool has_equation(Process left, Process right, Relation relation);
    void declare(const Range& range);

private:
    struct Justification {
        Law law = Law::given;
        Relation relation = Relation::strong;
        Message unmet = {};
    };

    /// Whether the test is true of the two for all values of their variables.
    bool for_all_values(Process left, Process right,
                        const std::function<bool(Process, Process)>& test);
    std::vector<Bindings> instances(const Derivation& derivation);
    Justification by_law(Process from, Process to, Law law, Relation sign);
    Justification by_any_law(Process from, Process to, Relation sign);
    /// `first` is the derivation's first term, which equals `from` by `so_far`.
    Justification by_first_term(Process first, Relation so_far, Process from, Process to,
                                const Equation& step);
    void check_derivation(Derivation& derivation, const Message& unmet, Ruling& ruling);
    /// Adds the solutions of the system that these parts start with, if it passes. Otherwise gives
    /// why not.
    Message check_system(std::span<Proof::Part> parts, Ruling& ruling);
    Message try_solutions(const std::vector<Solution>& solutions, Relation sign);

    Program& program_;
    Forms forms_;
    Facts facts_;
    Expansion expansion_;
    std::vector<Range> ranges_;
    /// The keys of the pairs that have been concluded to be unique solutions.
    std::set<std::pair<Term, Term>> solved_;
};

}  // namespace ccs
