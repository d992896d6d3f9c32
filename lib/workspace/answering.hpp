#pragma once

#include <functional>
#include <string>

#include "analysis/program.hpp"
#include "analysis/query.hpp"
#include "engines/portfolio.hpp"
#include "evidence/answer.hpp"

namespace ccs {

/// How a query is to be answered.
struct Approach {
    /// The name of the only engine to be tried. If it is empty, all are.
    std::string engine = {};
    bool wants_evidence = true;
    /// For a `possibly` or a diamond that holds.
    bool wants_witness = false;
    /// Whether a claim that holds is tried for a trigger that never happens.
    bool tries_vacuity = false;
    /// As in a `Task`.
    bool is_aside = false;

    /// For a further question, which serves the user's. Any engine may answer it, unless the user
    /// allows only enumeration.
    [[nodiscard]] Approach aside(bool with_evidence) const {
        return {engine == plain_engine ? engine : "", with_evidence, false, false, true};
    }
};

/// Gives the verdict on a query, with its evidence and sizes. Throws on a fault or a limit.
void answer(Program& program, const Query& query, const Approach& approach, Answer& result);

/// Resolves a query and answers it. `on_holds` is told of each plain query in it that holds.
void answer(Program& program, const Syntax& query, Approach approach, bool explains_negated,
            Answer& result, const std::function<void(const Query&)>& on_holds = {});

/// The message for a check of our own work that has failed.
[[nodiscard]] Message internal_error(const std::exception& fault);

/// Runs `work`, and turns a fault, a limit or a failed self-check into the verdict of `result`.
void guarded(Answer& result, const std::function<void()>& work);

}  // namespace ccs
