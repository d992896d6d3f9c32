#include "equiv/untimed.hpp"

#include <algorithm>

#include "equiv/relations.hpp"

namespace ccs {
namespace {

Label label_with_text(const Lts& lts, std::string_view text) {
    const auto found = std::ranges::find(lts.labels, text, &ActionLabel::text);
    return found == lts.labels.end() ? Label(none) : Label(found - lts.labels.begin());
}

/// Makes the label silent, and if it `swaps`, the silent steps visible under it.
void silence(Lts& lts, Label label, bool swaps, Budget& budget) {
    Lts changed = build_lts(lts.size(), budget, [&](State state, std::vector<Edge>& out) {
        for (const Edge& edge : lts.out(state)) {
            out.push_back({edge.label == label          ? tau
                           : swaps && edge.label == tau ? label
                                                        : edge.label,
                           edge.target});
        }
    });
    changed.initial = lts.initial;
    changed.labels = std::move(lts.labels);
    if (swaps) {
        std::swap(changed.labels[tau], changed.labels[label]);
    }
    lts = std::move(changed);
}

}  // namespace

UntimedView hide_time(Lts& lts, Relation relation, Budget& budget) {
    const RelationInfo& info = info_of(relation);
    const Label tick = info.timed ? label_with_text(lts, tick_text) : Label(none);
    if (tick == none) {
        return {info.timed.value_or(relation)};
    }
    const auto weak = std::ranges::find_if(all_relations(), [&](const RelationInfo& each) {
        return each.timed && each.observation == Observation::weak &&
               each.inclusion == info.inclusion;
    });
    silence(lts, tick, !is_weak(relation), budget);
    return {weak->timed.value(), is_weak(relation) ? std::vector{tau, tick} : std::vector{tau}};
}

void restore_tau(Lts& lts, Budget& budget) {
    if (const Label label = label_with_text(lts, "tau"); label != tau) {
        silence(lts, label, true, budget);
    }
}

}  // namespace ccs
