#pragma once

#include <deque>
#include <string>

#include "analysis/resolver.hpp"
#include "kernel/proof.hpp"

namespace ccs {

/// Turns the texts of a proof into its parts. What one text declares counts in the next.
class ProofReader {
public:
    explicit ProofReader(Program& program) : program_(program), plain_(program), outer_(program) {}

    /// Appends the parts of the text, and defines its names in the program. Steps at its start go
    /// on with the last derivation. Throws `InputError`.
    void read(const std::string& name, std::string_view text, Proof& proof);
    /// Reads `forall P, Q: P + Q == Q + P` as the theorem. Gives its text without comments.
    std::string read_theorem(const std::string& text, Proof& proof);
    Process read_term(const std::string& text);

    /// Lets later texts use what the tool has put in the proof.
    void declare(const Range& range);

    /// The channels that each composition is taken to be restricted by, or `no_term`.
    Term restriction = no_term;

private:
    void declare_processes(const Syntax& syntax, Proof& proof);
    void theorem(const Syntax& syntax, Proof& proof);
    Range range(const Syntax& syntax);
    Term channels(const Syntax& syntax);
    Naming naming(const Syntax& syntax);
    Equation step(const Syntax& syntax);
    [[nodiscard]] Resolver with_variables(Resolver resolver) const;
    Process term(const Syntax& syntax);
    /// Without the shared restriction.
    Process plain_term(Resolver resolver, const Syntax& syntax);

    Program& program_;
    /// Both know the variables for processes. Those for values do not reach into names and domains.
    /// Only the second knows the symbols of the texts, so a theorem means what it does as a query.
    Resolver plain_;
    Resolver outer_;
    std::vector<Range> ranges_;
    std::deque<std::string> spellings_;
};

}  // namespace ccs
