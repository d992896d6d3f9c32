#pragma once

#include <optional>
#include <string>

#include "support/fixture.hpp"
#include "workspace/proofs/marking.hpp"

namespace ccs::test {

/// What `--prove` prints for the theorem, or nothing if it has no proof.
std::optional<std::string> proof_text(const std::string& model, const std::string& theorem,
                                      const ProofStyle& style = {});

/// A proof's text, marked as `--check` does it in a model that has not seen the prover.
struct Marked {
    Marked(const std::string& model, const std::string& text);

    /// The names of the laws that were found, or the kinds of the faults, with "; " between.
    [[nodiscard]] std::string laws() const;
    [[nodiscard]] std::string faults() const;

    Marking marking;
    std::string report;
};

/// The proof with no reason on any step.
std::string without_reasons(const std::string& proof);

}  // namespace ccs::test
