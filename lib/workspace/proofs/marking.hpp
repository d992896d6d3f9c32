#pragma once

#include <optional>
#include <vector>

#include "evidence/answer.hpp"
#include "kernel/kernel.hpp"
#include "prover/prover.hpp"

namespace ccs {

/// What is wrong with a step.
struct Correction {
    enum class Kind : std::uint8_t { false_step, leap, wrong_law, undecided };

    Kind kind;
    Diagnostic diagnostic;
    /// For a false step.
    std::optional<Answer> refutation = {};
    /// For a leap, unless it is too long.
    std::optional<Proof> steps_between = {};
};

/// What a teacher would write on a proof.
struct Marking {
    /// The law behind a step that named none.
    struct Found {
        std::size_t line;
        Law law;
        /// That its reason was not understood, if it has one.
        Message remark;
    };

    std::vector<Found> laws_found = {};
    std::vector<Correction> corrections = {};
    Message summary = {};
    bool is_correct = false;
};

/// The kernel alone says whether the proof is correct. The engines and the prover only explain a
/// step that it has refused.
[[nodiscard]] Marking mark(Program& program, Proof& proof, const ProofStyle& style);
[[nodiscard]] Correction correction_of(Program& program, const Proof& proof,
                                       const Objection& objection, const ProofStyle& style);

}  // namespace ccs
