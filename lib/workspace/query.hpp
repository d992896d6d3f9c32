#pragma once

#include <functional>
#include <string>
#include <vector>

#include "analysis/program.hpp"
#include "ccs/relation.hpp"
#include "ccs/result.hpp"
#include "logic/fairness.hpp"

namespace ccs {

/// A query with its names resolved, and without `not` or `forall` before it.
struct Query {
    enum class Kind : std::uint8_t { equivalence, preorder, formula, leadsto };

    Kind kind = Kind::equivalence;
    Term left = no_term;
    /// A process, a formula, or the labels that must be answered.
    Term right = no_term;
    /// The labels that answer them.
    Term response = no_term;
    std::string_view response_text;
    /// If the formula is a conjunction, its parts with their texts.
    std::vector<std::pair<Term, std::string>> conjuncts;
    Relation relation = Relation::strong;
    Fairness fairness = Fairness::none;
};

[[nodiscard]] Query resolve_query(Program& program, const Syntax& plain_query);

/// Each instance of a query under any number of `forall`. Nothing if it has a `not`.
[[nodiscard]] std::optional<std::vector<Query>> resolve_instances(Program& program,
                                                                  const Syntax& query);

/// How a query is to be answered.
struct Approach {
    bool may_reduce = true;
    bool wants_evidence = true;
};

/// Gives the verdict on a query, with its evidence and sizes. Throws on a fault or a limit.
void answer(Program& program, const Query& query, const Approach& approach, Result& result);

/// Resolves a query and answers it. `on_holds` is told of each plain query in it that holds.
void answer(Program& program, const Syntax& query, Approach approach, bool explains_negated,
            Result& result, const std::function<void(const Query&)>& on_holds = {});

/// The relation of that name, or an error that lists them.
[[nodiscard]] Relation parse_relation(std::string_view name, bool allows_preorders,
                                      const Span& span = {});

inline constexpr std::string_view internal_error_heading = "internal error";
/// The message for a check of our own work that has failed. It starts with the heading.
[[nodiscard]] std::string internal_error(const std::exception& fault);

/// Runs `work`, and turns a fault, a limit or a failed self-check into the verdict of `result`.
void guarded(Result& result, const std::function<void()>& work);

}  // namespace ccs
