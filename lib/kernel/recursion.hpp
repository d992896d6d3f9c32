#pragma once

#include <span>
#include <vector>

#include "kernel/facts.hpp"

// The two rules of the kernel that speak of recursion.

namespace ccs {

/// What Milner's laws for silent loops make of a process.
///
///     rec X. (tau.X + E)        =  rec X. tau.E
///     rec X. (tau.(X + E) + F)  =  rec X. (tau.X + E + F)
///
/// Used again and again, they give this for equations. Let silent summands lead from each of some
/// processes to each, and let E be the sum of all their other summands. Then each equals `tau.E`,
/// and so they equal one another.
///
/// The equations must be strong. `X = tau.X + a.0` says too little of X if a tau law proved it,
/// since `tau.(a.0 + b.0)` solves it as well.
[[nodiscard]] std::vector<Process> without_silent_loop(Terms& terms, Forms& forms, Facts& facts,
                                                       Process process);

/// An unknown of a system of equations, and what is claimed to equal it.
struct Solution {
    Process unknown;
    Process value;
};

/// Why some solutions do not follow from the theorem on unique solutions, or nothing if they do.
///
/// Each unknown needs an equation, and its value must solve that when the values are put for the
/// unknowns. They are put only under prefixes and sums, so the system is sequential. It must be
/// guarded: every way from an unknown back to itself passes a visible action, or any action if
/// `relation` is strong.
[[nodiscard]] Message unmet_condition(Terms& terms, Forms& forms, Facts& facts,
                                      std::span<const Solution> solutions, Relation relation);

}  // namespace ccs
