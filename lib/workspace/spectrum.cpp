#include "workspace/spectrum.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace ccs {
namespace {

using enum Relation;

/// Each relation, and one that follows from it directly.
constexpr auto implications =
    std::to_array<std::pair<Relation, Relation>>({{strong, div_branching},
                                                  {strong, congruence},
                                                  {strong, sim},
                                                  {div_branching, branching},
                                                  {div_branching, div_weak},
                                                  {branching, weak},
                                                  {div_weak, weak},
                                                  {div_weak, failures_div},
                                                  {div_weak, failures},
                                                  {congruence, weak},
                                                  {weak, weak_sim},
                                                  {sim, weak_sim},
                                                  {sim, trace},
                                                  {weak_sim, weak_trace},
                                                  {trace, weak_trace},
                                                  {failures, weak_trace}});

/// Whether a finer relation is known to hold, as an equivalence or in the direction given.
bool is_implied(const Spectrum& spectrum, Relation relation, std::optional<std::size_t> direction) {
    return std::ranges::any_of(implications, [&](const auto& implication) {
        if (implication.second != relation) {
            return false;
        }
        const Spectrum::Row& finer = spectrum.rows.at(static_cast<std::size_t>(implication.first));
        return (direction && !finer.directions.empty() ? finer.directions[*direction]
                                                       : finer.equivalence)
                   .verdict == Verdict::holds;
    });
}

}  // namespace

Spectrum spectrum_of(Workspace& workspace, const std::string& left, const std::string& right) {
    // Each must be a process by itself, so that it cannot change the shape of the queries.
    workspace.program().parse_process(left);
    workspace.program().parse_process(right);
    Spectrum spectrum;
    for (const RelationInfo& info : relations) {
        const auto check = [&](const std::string& query, std::optional<std::size_t> direction) {
            return is_implied(spectrum, info.relation, direction)
                       ? Result{.query = query, .verdict = Verdict::holds}
                       : workspace.check(query);
        };
        const std::string both_ways = fmt::format("{} ~[{}] {}", left, info.name, right);
        Spectrum::Row row{info.relation};
        if (!is_preorder(info.relation)) {
            row.equivalence = check(both_ways, std::nullopt);
        } else {
            row.directions = {check(relation_query(left, info.relation, right), 0),
                              check(relation_query(right, info.relation, left), 1)};
            const bool second_decides = row.directions[0].verdict == Verdict::holds ||
                                        row.directions[1].verdict == Verdict::fails;
            row.equivalence =
                row.directions[second_decides && row.directions[0].verdict != Verdict::fails ? 1
                                                                                             : 0];
            row.equivalence.query = both_ways;
            if (row.directions[0].verdict != Verdict::fails && !row.equivalence.formula.empty()) {
                row.equivalence.formula = "not (" + row.equivalence.formula + ")";
            }
        }
        if (row.equivalence.verdict == Verdict::holds &&
            !is_implied(spectrum, info.relation, std::nullopt)) {
            spectrum.finest.emplace_back(info.name);
        }
        spectrum.rows.push_back(std::move(row));
    }
    return spectrum;
}

}  // namespace ccs
