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

/// A mistake in a side is left for the first comparison to report.
Calculus calculus_of(Workspace& workspace, const std::array<Syntax, 2>& sides) {
    Calculus calculus;
    Answer ignored;
    guarded(ignored, [&] {
        Program& program = workspace.unchanged_program();
        Resolver resolver(program, sides[0]);
        resolver.declare_symbols(sides[1]);
        std::ranges::for_each(sides, [&](const Syntax& side) { resolver.process(side); });
        program.finish();
        calculus = program.calculus;
    });
    return calculus;
}

}  // namespace

Spectrum spectrum_of(Workspace& workspace, const std::string& left, const std::string& right) {
    Document& document = workspace.document();
    const std::array sides = {
        document.parse_typed(Goal::process, document.add_source("<process>", left)),
        document.parse_typed(Goal::process, document.add_source("<process>", right))};
    const Calculus calculus = calculus_of(workspace, sides);
    Spectrum spectrum;
    for (const RelationInfo& info : all_relations()) {
        if (!info.is_in_spectrum || (info.timed && !calculus.has_ticks())) {
            continue;
        }
        // `@` is strongly bisimilar to `0`.
        const bool may_follow = !calculus.has_divergent || !info.sees_divergence;
        const auto check = [&](std::optional<std::size_t> direction) {
            const std::size_t first = direction.value_or(0);
            const std::string query = first == 0 ? relation_query(left, info.relation, right)
                                                 : relation_query(right, info.relation, left);
            return may_follow && is_implied(spectrum, info.relation, direction)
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
