#pragma once

#include <unordered_map>

#include "semantics/unfolder.hpp"

namespace ccs {

/// Tells a proper end from a deadlock. The marks have no bearing on the rules.
class Ends {
public:
    Ends(const Terms& terms, Unfolder& unfolder) : terms_(terms), unfolder_(unfolder) {}

    /// For a closed state without moves, and without faults: whether some component is at a marked
    /// end, and each of the others is too, has finished, or is an idle one of the standard library.
    bool is_proper(Process state) { return standing_of(state) == Standing::at_end; }

    /// What some components give to that. Of several, the greatest counts.
    enum class Standing : std::uint8_t { at_rest, at_end, blocked };
    Standing standing_of(Process components);

    /// Whether it is a marked process, or has one among its choices.
    bool is_at_end(Process component);

private:
    const Terms& terms_;
    Unfolder& unfolder_;
    std::unordered_map<Process, bool> known_;
};

/// The sequential components of a settled state, from the left.
[[nodiscard]] std::vector<Process> sequential_parts(const Terms& terms, Process state);

}  // namespace ccs
