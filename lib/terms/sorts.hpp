#pragma once

#include "base/id.hpp"

namespace ccs {

/// Anything in the store of terms. Equal terms have equal ids.
using Term = Id<struct TermSort>;

/// A term of one sort. It serves wherever any term will, but no term becomes one unasked, and a
/// term of another sort never does.
template <typename Sort>
class Sorted : public Term {
public:
    constexpr Sorted() = default;
    constexpr explicit Sorted(Term term) : Term(term) {}
    template <typename Other>
    explicit Sorted(Sorted<Other> other) = delete;
};

/// What an expression works out to, which may be a domain.
using Value = Sorted<struct ValueSort>;
using Action = Sorted<struct ActionSort>;
using Process = Sorted<struct ProcessSort>;
/// A formula, or the set of actions in a modality.
using Formula = Sorted<struct FormulaTermSort>;

inline constexpr Term no_term{none};
inline constexpr Action no_action{no_term};
inline constexpr Process no_process{no_term};
inline constexpr Formula no_formula{no_term};

}  // namespace ccs

template <typename Sort>
struct std::hash<ccs::Sorted<Sort>> : std::hash<ccs::Term> {};
