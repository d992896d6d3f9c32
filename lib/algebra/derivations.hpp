#pragma once

#include <functional>
#include <span>

#include "kernel/forms.hpp"

// Ways to put derivations together.

namespace ccs {

/// Adds those that the step does not have yet.
void add_details(Equation& step, const std::vector<Message>& details);

/// Appends the steps, whose first term is the last of `to`.
void append(Derivation& to, std::span<const Equation> steps);
/// Appends the steps backwards. Their last term is the last of `to`.
void append_reversed(Derivation& to, std::span<const Equation> steps);
/// Appends a step by each of the laws in turn that changes the term, until none does. Each law
/// must have a normal form.
void normalise(Forms& forms, Derivation& steps, std::span<const Law> laws, Forms::Reach reach);

/// The derivations of some parts of a term, as one of the whole, which `whole` makes of the parts.
/// Those that use one law next, and use it alike, take their steps together.
[[nodiscard]] Derivation side_by_side(
    const Terms& terms, std::span<const Derivation> parts,
    const std::function<Process(std::span<const Process>)>& whole);

/// Without the steps between two occurrences of a term. Steps in a row by one law become
/// one, if the law has a normal form. The ends stay as they are written.
[[nodiscard]] Derivation without_detours(Forms& forms, const Derivation& steps);

}  // namespace ccs
