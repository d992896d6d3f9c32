#pragma once

#include <optional>
#include <string>
#include <vector>

#include "analysis/resolver.hpp"
#include "ccs/relation.hpp"
#include "logic/fairness.hpp"

namespace ccs {

/// A query with its names resolved, and without `not` or `forall` before it.
struct Query {
    enum class Kind : std::uint8_t { equivalence, preorder, formula, leadsto };

    Kind kind = Kind::equivalence;
    Process left = no_process;
    Process right = no_process;
    Formula formula = no_formula;
    /// For `leadsto`: the actions that must be answered, and those that answer them.
    Formula trigger = no_formula;
    Formula response = no_formula;
    std::string_view response_text;

    Relation relation = Relation::strong;
    Fairness fairness = Fairness::none;
};

[[nodiscard]] Query resolve_query(Resolver resolver, Program& program, const Syntax& plain_query);
/// The values that a `forall` before a query runs through.
[[nodiscard]] std::vector<Term> values_of(Resolver resolver, Program& program,
                                          const Syntax& for_all);

/// Each instance of a query under any number of `forall`. Nothing if it has a `not`.
[[nodiscard]] std::optional<std::vector<Query>> resolve_instances(Program& program,
                                                                  const Syntax& query);

/// The relation of that name, or an error that lists them.
[[nodiscard]] Relation parse_relation(std::string_view name, bool allows_preorders,
                                      const Span& span = {});

}  // namespace ccs
