#pragma once

#include <optional>
#include <unordered_map>
#include <vector>

#include "kernel/expansion.hpp"

namespace ccs {

/// Rewrites a process toward a sum of prefixes, and then under the prefixes. A step uses one law,
/// in all the places where that law is next.
///
/// An input stays symbolic until something below it depends on its value, and is then split into
/// its values. If it has no type, what depends on it is left as it is.
class Expander {
public:
    enum class Purpose : std::uint8_t {
        /// Operands that do not move get their names back, and finished ones are dropped.
        reading,
        /// Only the axioms and the expansion theorem, and every input is split.
        proof,
    };

    enum class Grain : std::uint8_t {
        /// One numbered law, or the theorem for one composition of sums.
        small,
        /// A whole `Expansion`.
        big,
    };

    Expander(Program& program, Purpose purpose, Grain grain = Grain::small)
        : program_(program),
          terms_(program.terms),
          laws_(program),
          expansion_(program),
          purpose_(purpose),
          grain_(grain) {}

    /// The next step toward a term that is expanded `depth` prefixes deep, shallow parts first.
    std::optional<Equation> step(Process process, std::size_t depth = SIZE_MAX);
    /// Appends all those steps.
    void expand(Derivation& derivation, std::size_t depth);
    /// Appends steps by laws 2 to 7 while any applies.
    void tidy(Derivation& derivation);

    /// A law that can be applied to a subterm.
    struct Option {
        Process subterm;
        Equation result;
    };
    /// Every law on every subterm, outermost first. Each result is the whole process.
    std::vector<Option> options(Process process);
    /// The same for one law, in the direction in which it makes a term longer.
    std::vector<Option> backwards(Law law, Process process);
    /// The step that `step` would take in each subterm.
    std::vector<Option> steps_within(Process process);

private:
    struct Outcome {
        std::optional<Equation> next;
        /// Without a step: the free variables that prevent one, and whether there is more below.
        std::vector<Name> blockers = {};
        bool goes_deeper = false;
    };

    Outcome at_depth(Process process, std::size_t depth);
    Outcome under_prefix(Process prefix, std::size_t depth);
    Outcome at_head(Process process);
    Outcome at_head_at_once(Process process);
    Outcome at_parallel(Process parallel);
    Outcome at_scope(Process process);
    Outcome by_first_of(std::initializer_list<Law> laws, Process process);
    Outcome in_parts(Process process, const std::function<Outcome(Process)>& step_in);
    std::vector<Option> everywhere(Process process,
                                   const std::function<std::vector<Equation>(Process)>& rewrite);

    Program& program_;
    Terms& terms_;
    Laws laws_;
    Expansion expansion_;
    Purpose purpose_;
    Grain grain_;
    std::unordered_map<std::uint64_t, Outcome> known_;
    /// The name of a component, by the sum of prefixes that it unfolds to.
    std::unordered_map<Process, Process> names_;
};

}  // namespace ccs
