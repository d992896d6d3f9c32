#include "workspace/spectrum.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace ccs {
namespace {

/// Whether a finer relation is known to hold, as an equivalence or in the direction given.
bool is_implied(const Spectrum& spectrum, Relation relation, std::optional<std::size_t> direction) {
    return std::ranges::any_of(spectrum.rows, [&](const Spectrum::Row& finer) {
        const Answer& known = direction && !finer.directions.empty() ? finer.directions[*direction]
                                                                     : finer.equivalence;
        return known.verdict == Verdict::holds &&
               std::ranges::count(info_of(finer.relation).implies, relation) != 0;
    });
}

}  // namespace

Spectrum spectrum_of(Workspace& workspace, const std::string& left, const std::string& right) {
    const std::array sides = {workspace.document().parse(Goal::process, "<process>", left),
                              workspace.document().parse(Goal::process, "<process>", right)};
    Spectrum spectrum;
    for (const RelationInfo& info : all_relations()) {
        const auto check = [&](std::optional<std::size_t> direction) {
            const std::size_t first = direction.value_or(0);
            const std::string query = first == 0 ? relation_query(left, info.relation, right)
                                                 : relation_query(right, info.relation, left);
            return is_implied(spectrum, info.relation, direction)
                       ? Answer{.query = query, .verdict = Verdict::holds}
                       : workspace.compare(query, sides.at(first), info.relation,
                                           sides.at(1 - first));
        };
        Spectrum::Row row{info.relation};
        if (!is_preorder(info.relation)) {
            row.equivalence = check(std::nullopt);
        } else {
            row.directions = {check(0), check(1)};
            const Verdict forward = row.directions[0].verdict;
            const bool second_decides =
                forward == Verdict::holds ||
                (forward != Verdict::fails && row.directions[1].verdict == Verdict::fails);
            row.equivalence = row.directions[second_decides ? 1 : 0];
            row.equivalence.query = fmt::format("{} ~[{}] {}", left, info.name, right);
            if (second_decides && !row.equivalence.formula.empty()) {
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
