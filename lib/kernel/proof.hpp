#pragma once

#include <optional>
#include <variant>
#include <vector>

#include "kernel/laws.hpp"

namespace ccs {

/// `let x in Data`: what follows with x in it is meant for each value.
struct Range {
    Name variable;
    Term domain;
};

/// `let X(x) = P`: a name for a term. It is a definition of the program, and may be recursive.
struct Naming {
    /// A call whose arguments are variables.
    Process name;
    Process body;
};

[[nodiscard]] Naming naming_of(Terms& terms, const Definition& definition);

/// A comment for the reader.
struct Remark {
    Message text;
    bool starts_section = false;
};

struct Theorem {
    Process left;
    Process right;
    Relation relation = Relation::congruence;
    std::vector<Range> ranges = {};
};

/// A proof, as the prover makes it and as a text is read. Each derivation may use those before it.
struct Proof {
    using Part = std::variant<Remark, Range, Naming, Derivation>;

    /// The variables that stand for any process.
    std::vector<Name> processes = {};
    std::optional<Theorem> theorem = {};
    std::vector<Part> parts = {};

    /// The steps of all its derivations.
    [[nodiscard]] std::size_t steps() const;

    /// Its parts of one kind.
    template <typename Kind>
    [[nodiscard]] std::vector<std::reference_wrapper<const Kind>> all() const {
        std::vector<std::reference_wrapper<const Kind>> found;
        for (const Part& part : parts) {
            if (const auto* const each = std::get_if<Kind>(&part)) {
                found.emplace_back(*each);
            }
        }
        return found;
    }
};

/// `=` for the congruence within a derivation, and otherwise `==`, `~` or `~~`.
[[nodiscard]] std::string_view sign_of(Relation relation, bool is_step = false);
/// `forall P, Q:`, or nothing.
[[nodiscard]] std::string quantifiers_of(Terms& terms, const std::vector<Name>& processes);
/// As in `forall P: P + 0 == P`.
[[nodiscard]] std::string statement_of(Terms& terms, const Theorem& theorem,
                                       const std::vector<Name>& processes);

/// Adds the range, in the place of any of its variable.
void redeclare(std::vector<Range>& ranges, const Range& range);
/// Each way to give the variables their values. The last changes fastest.
[[nodiscard]] std::vector<Bindings> valuations(Terms& terms, std::span<const Range> ranges);

}  // namespace ccs
