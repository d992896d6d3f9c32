#pragma once

#include <optional>
#include <span>
#include <vector>

#include "kernel/forms.hpp"
#include "kernel/proof.hpp"

namespace ccs {

/// Puts variables back for values. The prover works on ground terms, and this is how its proofs
/// come to be symbolic.
class Patterns {
public:
    Patterns(Program& program, Forms& forms)
        : program_(program), terms_(program.terms), forms_(forms) {}

    /// A term that gives each instance under the values of the same row, or nothing. All rows have
    /// the same variables.
    std::optional<Process> common(std::span<const Process> instances,
                                  std::span<const Bindings> rows);
    /// The same for derivations that use the same laws.
    std::optional<Derivation> common(std::span<const Derivation> instances,
                                     std::span<const Bindings> rows);

    /// An input with variables, for each of its values.
    struct Split {
        std::vector<Action> actions;
        std::vector<Bindings> rows;
    };
    /// The input is remembered for `with_inputs`.
    const Split& split(Action input);
    /// The term with an input in the place of the sum over its values, where they go on alike.
    Process with_inputs(Process term);

private:
    Term generalised(std::span<const Term> column, std::span<const Bindings> rows, bool is_matched);
    Term placeholder(std::size_t number);
    bool gather(Action input, std::vector<Process>& summands);

    Program& program_;
    Terms& terms_;
    Forms& forms_;
    std::unordered_map<Action, Split> splits_;
    /// The inputs, by the first action that they split into.
    std::unordered_map<Action, std::vector<Action>> inputs_;
    std::unordered_map<Process, Process> gathered_;
};

}  // namespace ccs
