#pragma once

#include <vector>

#include "analysis/value_set.hpp"
#include "semantics/definitions.hpp"

namespace ccs {

/// Works out which values an expression may have, from those that its variables may have.
class Estimator {
public:
    /// Innermost last.
    using Variables = std::vector<std::pair<Name, ValueSet>>;

    Estimator(const Terms& terms, const Definitions& definitions)
        : terms_(terms), definitions_(definitions) {}

    ValueSet values(Term expression, Variables& variables);
    /// What an output with this expression may send, or an input with this pattern take.
    ValueSet carried(Term payload, Variables& variables);
    /// Appends the variables of a pattern that is given these values.
    void bind_pattern(Term pattern, const ValueSet& given, Variables& variables);
    /// Appends those of a sum, a quantifier or a comprehension.
    void bind_ranging(Term ranging, Variables& variables);

    /// How many terms have been looked at.
    [[nodiscard]] std::size_t steps() const { return steps_; }

private:
    ValueSet of_operation(Term operation, Variables& variables);
    ValueSet of_application(Term application, Variables& variables);
    ValueSet of_parts(Term term, Variables& variables);
    void collect_bindings(Term pattern, const ValueSet& given, Variables& outer, Variables& found);

    const Terms& terms_;
    const Definitions& definitions_;
    /// The functions being estimated.
    std::vector<Name> calls_;
    std::size_t steps_ = 0;
};

}  // namespace ccs
