#pragma once

#include <unordered_map>
#include <unordered_set>

#include "terms/term.hpp"

namespace ccs {

/// Gives the variables of one definition names that can be read back. No two get the same, so none
/// is captured. Those that are asked about first keep nearest to what they were written as.
class PlainNames {
public:
    explicit PlainNames(Terms& terms) : terms_(terms) {}

    /// One that stands for a process or a set `has_capital`.
    Name of(Name variable, bool has_capital = false);
    /// The term with all its variables renamed, bound or free.
    Term in(Term term);

private:
    Terms& terms_;
    std::unordered_map<Name, Name> names_;
    std::unordered_set<std::string> taken_;
    std::unordered_map<Term, Term> done_;
};

}  // namespace ccs
