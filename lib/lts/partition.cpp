#include "lts/partition.hpp"

#include <numeric>

namespace ccs {

Partition in_state_order(Array<State> block_of, const Budget& budget) {
    budget.claim(block_of.size() * sizeof(State));
    Array<State> number(block_of.size(), no_state);
    std::size_t classes = 0;
    for (State& block : block_of) {
        if (number[block] == no_state) {
            number[block] = State(classes++);
        }
        block = number[block];
    }
    return {std::move(block_of), classes};
}

Lts quotient(const Lts& lts, const Partition& partition, SilentLoops loops, Budget& budget,
             std::span<const State> representatives) {
    const Array<State>& class_of = partition.class_of;
    Array<std::uint32_t> first;
    Array<State> members;
    if (representatives.empty()) {
        budget.claim((partition.classes + lts.size()) * 4);
        first.resize(partition.classes + 1, 0);
        for (const State each : class_of) {
            ++first[each];
        }
        std::partial_sum(first.begin(), first.end(), first.begin());
        members.resize(lts.size());
        for (std::size_t state = lts.size(); state-- > 0;) {
            members[--first[class_of[state]]] = State(state);
        }
    }
    Lts result = build_lts(partition.classes, budget, [&](State source, std::vector<Edge>& out) {
        std::size_t tidy_at = 1024;
        for (const State member : representatives.empty()
                                      ? members.slice(first[source], first[source + 1])
                                      : representatives.subspan(source, 1)) {
            for (const Edge& edge : lts.out(member)) {
                const State target = class_of[edge.target];
                if (edge.label != tau || target != source || loops == SilentLoops::keep ||
                    (loops == SilentLoops::keep_divergence && edge.target == member)) {
                    out.push_back({edge.label, target});
                }
            }
            // A large class repeats few edges many times.
            if (out.size() >= tidy_at) {
                make_set(out);
                tidy_at = std::max(tidy_at, 2 * out.size());
            }
        }
    });
    result.labels = lts.labels;
    result.initial = class_of[lts.initial];
    return result;
}

}  // namespace ccs
