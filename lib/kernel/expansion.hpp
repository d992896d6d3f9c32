#pragma once

#include <string>
#include <unordered_map>
#include <vector>

#include "kernel/laws.hpp"

namespace ccs {

/// The expansion theorem as the book uses it: through the names, restrictions and relabellings of a
/// process at once, with what is blocked left out. The process may have free variables.
class Expansion {
public:
    struct Summand {
        /// A prefix, or a part that cannot be expanded until a variable is known.
        Process term;
        /// The components that move, where there are several. A silent step may have both.
        std::string mover = {};
        std::string partner = {};
        /// The channel that they meet on.
        std::string channel = {};
    };
    using Summands = std::vector<Summand>;

    /// Whether a component is called `S(1)` or `S`.
    enum class Names : std::uint8_t { with_arguments, bare };

    explicit Expansion(Program& program, Names names = Names::with_arguments)
        : program_(program), terms_(program.terms), laws_(program), names_(names) {}

    /// What follows each prefix is as the laws leave it. An input stays symbolic unless it is
    /// hidden.
    const Summands& of(Process process);
    /// The variables that keep a part from being expanded.
    std::vector<Name> blockers(Process process);
    /// Without finished components and decided conditions, and with the names that it has. A
    /// process with a fault stays as it is.
    Process tidied(Process process);
    /// The same for what follows the prefix.
    Process tidied(const Summand& summand);
    /// Lets the components of an instance go by the names that they have in the tidied `general`.
    void name_like(Process instance, Process general);
    /// Who communicates with whom, each once.
    std::vector<Message> explanation(const Summands& summands) const;

private:
    Summands anew(Process process);
    Summands of_choice(Process choice);
    Summands of_parallel(Process parallel);
    Summands of_scope(Process process);
    /// Leaves the process as it is, and notes why.
    Summands stuck(Process process);

    /// Empty if it has none.
    std::string name_of_component(Process component, Names names);
    std::vector<std::string> names_in(Process parallel);

    Program& program_;
    Terms& terms_;
    Laws laws_;
    Names names_;
    std::unordered_map<Process, Summands> known_;
    std::unordered_map<Process, std::vector<Name>> blockers_;
    /// For a component that is between two names: the one that it had last.
    std::unordered_map<Process, std::string> owners_;
};

}  // namespace ccs
