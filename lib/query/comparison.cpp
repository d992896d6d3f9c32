#include "query/comparison.hpp"

#include "equiv/bisimulation.hpp"
#include "query/construction.hpp"

namespace ccs {

void compare_processes(Program& program, const Query& query, const Approach& approach,
                       Result& result) {
    const auto relation = approach.may_reduce ? std::optional(query.relation) : std::nullopt;
    Construction left(program, query.left, relation);
    Construction right(program, query.right, relation);
    left.finish();
    right.finish();
    compare_systems(left.take(), right.take(), query.relation, false, {}, program.terms.budget(),
                    result);
    result.sizes = {left.size(), right.size()};
}

void compare_systems(Lts left, const Lts& right, Relation relation, bool,
                     const std::array<std::string, 2>&, Budget& budget, Result& result) {
    if (is_preorder(relation)) {
        throw Error("preorders cannot be checked");
    }
    result.sizes = {{left.size(), left.edges.size()}, {right.size(), right.edges.size()}};
    result.verdict = compare(unite(std::move(left), right, budget), relation, budget).holds
                         ? Verdict::holds
                         : Verdict::fails;
}

}  // namespace ccs
