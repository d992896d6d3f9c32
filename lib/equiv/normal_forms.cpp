#include "equiv/normal_forms.hpp"

#include <algorithm>
#include <atomic>

namespace ccs {

std::optional<Partition> by_normal_forms(const Lts& lts, std::span<const State> order,
                                         Budget& budget) {
    // The edges of a normal form are searched one by one.
    constexpr std::size_t most_edges = 32;
    budget.claim(lts.size() * 4);
    budget.spend(lts.edges.size() / 2);
    Array<State> normal(lts.size(), no_state);
    std::size_t forms = 0;
    for (const State state : order) {
        // A silent loop gives `no_state`, so a state that has one is its own normal form.
        std::uint32_t lowest = none;
        std::uint32_t highest = 0;
        for (const Edge& edge : lts.out(state)) {
            if (edge.label == tau) {
                lowest = std::min<std::uint32_t>(lowest, normal[edge.target]);
                highest = std::max<std::uint32_t>(highest, normal[edge.target]);
            }
        }
        const bool joins =
            lowest == highest && lowest != none && lts.out(State(lowest)).size() <= most_edges;
        normal[state] = joins ? State(lowest) : state;
        forms += joins ? 0 : 1;
        if (2 * forms > lts.size()) {
            return std::nullopt;
        }
    }
    std::atomic<bool> holds = true;
    budget.workers().run_ranges(lts.size(), [&](std::size_t from, std::size_t to) {
        for (State state(from); state < to && holds.load(std::memory_order_relaxed); ++state) {
            const auto is_matched = [&](const Edge& mine) {
                return mine.label == tau ||
                       std::ranges::any_of(lts.out(normal[state]), [&](const Edge& its) {
                           return its.label == mine.label &&
                                  normal[its.target] == normal[mine.target];
                       });
            };
            if (normal[state] != state && !std::ranges::all_of(lts.out(state), is_matched)) {
                holds = false;
            }
        }
    });
    return holds ? std::optional(in_state_order(std::move(normal), budget)) : std::nullopt;
}

}  // namespace ccs
