#include "equiv/implied_edges.hpp"

#include <set>

namespace ccs {

Lts without_implied_edges(const Lts& lts, Budget& budget) {
    Lts result{lts.initial, lts.labels};
    for (State state; state < lts.size(); ++state, result.close_state()) {
        // The weak moves of two or more steps.
        std::set<Edge> longer;
        for (std::vector<Edge> pending(lts.out(state).begin(), lts.out(state).end());
             !pending.empty();) {
            const Edge move = pending.back();
            pending.pop_back();
            for (const Edge& next : lts.out(move.target)) {
                budget.spend(4);
                const Edge both{move.label == tau ? next.label : move.label, next.target};
                if ((move.label == tau || next.label == tau) && longer.insert(both).second) {
                    pending.push_back(both);
                }
            }
        }
        for (const Edge& edge : lts.out(state)) {
            if (!longer.contains(edge)) {
                result.edges.push_back(edge);
            }
        }
    }
    return result;
}

}  // namespace ccs
