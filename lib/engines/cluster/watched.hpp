#pragma once

#include <memory>

#include "engines/task.hpp"

namespace ccs::cluster {

/// A question that the ranks can answer as they go, and so without keeping a transition: a safety
/// formula, or the negation of one.
class Watched {
public:
    /// Null for any other.
    [[nodiscard]] static std::unique_ptr<Watched> of(const Question& asked, Budget& budget);

    Watched(const Question& asked, bool negates, Budget& budget);
    Watched(const Watched&) = delete;
    Watched& operator=(const Watched&) = delete;

    /// Whether the search may end once no state has an obligation. As on one machine, what is to
    /// hold for ever is not settled by a part of the system, so that its faults are found.
    [[nodiscard]] bool may_settle_early() const {
        return (is_negated || !formula.has_greatest()) && !obligations.is_invariant();
    }

    /// If so, a run that breaks the formula shows that what was asked holds.
    const bool is_negated;
    const FormulaGraph formula;
    Question question;
    const Obligations obligations;
};

}  // namespace ccs::cluster
