#pragma once

#include <memory>
#include <optional>
#include <string>

#include "algebra/expander.hpp"
#include "workspace/proofs/marking.hpp"
#include "workspace/proofs/reader.hpp"

namespace ccs {

/// A derivation or a proof that is being written at the prompt. Everything in it has passed the
/// kernel. It has a program of its own, since its names become definitions.
class Notebook {
public:
    Notebook(std::shared_ptr<Program> program, const ProofStyle& style);

    /// Gives the theorem as it was typed, and starts from its left side.
    std::string set_theorem(const std::string& text);
    /// Starts another derivation.
    void start_from(Process term);
    /// Adds steps to the present derivation. The first has its last term.
    void extend(const Derivation& steps);
    struct Written {
        /// A derivation that goes on from the present term is without that.
        std::vector<Proof::Part> parts = {};
        std::optional<Correction> correction = {};
    };
    /// Adds typed steps, derivations and names; or, if a step is faulty, says why and adds no step.
    Written write(const std::string& text);
    /// Defines a name for a part of the present term, with its free variables for parameters.
    Naming give_name(const std::string& name, Process part);
    /// What the laws can make of a subterm, in either direction. The steps that make progress come
    /// first.
    [[nodiscard]] std::vector<Equation> rewritings_of(Process subterm);
    /// Takes back the last step.
    void take_back();

    /// What to write next: some names and variables, which are added, and steps, which are not.
    struct Hint {
        std::vector<Proof::Part> added = {};
        /// Derivations of one step each.
        std::vector<Derivation> steps = {};
        /// Whether the one step goes on with the present derivation.
        bool continues = false;
    };
    /// No steps if there is nothing to do. Throws `InputError` if the theorem has no proof.
    Hint hint();

    [[nodiscard]] bool is_proved() const;
    [[nodiscard]] const Proof& proof() const { return proof_; }
    /// The present derivation.
    [[nodiscard]] const Derivation& steps() const {
        return std::get<Derivation>(proof_.parts.back());
    }
    [[nodiscard]] const std::shared_ptr<Program>& program() const { return program_; }
    [[nodiscard]] ProofReader& reader() { return reader_; }
    [[nodiscard]] Expander& expander(Expander::Grain grain) {
        return grain == Expander::Grain::big ? big_ : small_;
    }

private:
    /// Adds it before the present derivation.
    void declare(const Proof::Part& part);
    [[nodiscard]] bool starts_from(Process term) const;
    [[nodiscard]] std::optional<Hint> follow(const Derivation& planned);
    /// Lets the plan use the user's names.
    void recall_names();
    Hint follow_plan(Kernel& kernel);

    std::shared_ptr<Program> program_;
    ProofStyle style_;
    ProofReader reader_;
    Expander big_;
    Expander small_;
    Proof proof_;
    /// The prover's own proof, and the way that the last hint has taken.
    std::optional<Proof> plan_;
    Derivation way_;
    bool is_plan_declared_ = false;
};

}  // namespace ccs
