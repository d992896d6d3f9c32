#include "lts/edge_list.hpp"

#include <array>
#include <atomic>
#include <numeric>

#include "base/numbering.hpp"

namespace ccs {

bool EdgeList::is_plausible(std::uint64_t states, std::size_t transitions) {
    return states <= 2 * transitions + 100'000;
}

void EdgeList::add(const std::vector<Batch>& batches) {
    struct Start {
        std::size_t edge;
        std::size_t state;
    };
    std::vector<Start> starts;
    std::size_t total = size();
    std::size_t states = lts_.first.size();
    bool stays_sorted = is_sorted_;
    for (const Batch& batch : batches) {
        starts.push_back({total, states});
        total += batch.transitions.size();
        if (!batch.transitions.empty()) {
            stays_sorted =
                stays_sorted && batch.is_sorted && batch.transitions[0].source + 1U >= states;
            states = batch.transitions.back().source + std::size_t{1};
        }
    }
    check_transitions(total);
    if (is_sorted_ && !(stays_sorted && is_plausible(states, total))) {
        store_sources();
    }
    const std::size_t added = total - size();
    budget_.claim(added * sizeof(Transition));
    budget_.spend(added);
    lts_.edges.resize(total);
    if (is_sorted_) {
        lts_.first.resize(states);
    } else {
        sources_.resize(total);
    }
    budget_.workers().run(batches.size(), added, [&](std::size_t task, unsigned /*worker*/) {
        auto [edge, state] = starts[task];
        for (const Transition& each : batches[task].transitions) {
            if (is_sorted_) {
                for (; state <= each.source; ++state) {
                    lts_.first[state] = edge;
                }
            } else {
                sources_[edge] = each.source;
            }
            lts_.edges[edge++] = {batches[task].labels[each.label], each.target};
        }
    });
}

void EdgeList::store_sources() {
    budget_.claim(size() * sizeof(State));
    lts_.close_state();
    for (State state; state < lts_.size(); ++state) {
        sources_.resize(lts_.first[state + 1], state);
    }
    is_sorted_ = false;
}

std::size_t EdgeList::renumber() {
    KeyNumbering numbers(budget_);
    lts_.initial = State(numbers.number(lts_.initial));
    for (std::size_t at = 0; at < size(); ++at) {
        budget_.spend();
        sources_[at] = State(numbers.number(sources_[at]));
        lts_.edges[at].target = State(numbers.number(lts_.edges[at].target));
    }
    return numbers.size();
}

void EdgeList::sort_by_source(std::size_t states) {
    budget_.claim(states * 4 + size() * sizeof(Edge));
    lts_.first = Array<std::uint32_t>(states + 1, 0);
    for (const State source : sources_) {
        ++lts_.first[source];
    }
    std::partial_sum(lts_.first.begin(), lts_.first.end(), lts_.first.begin());
    Array<Edge> sorted;
    sorted.resize(size());
    for (std::size_t at = size(); at-- > 0;) {
        sorted[--lts_.first[sources_[at]]] = lts_.edges[at];
    }
    lts_.edges = std::move(sorted);
    sources_ = {};
}

void EdgeList::drop_repeats() {
    std::atomic<bool> has_repeats = false;
    budget_.workers().run_ranges(lts_.size(), [&](std::size_t from, std::size_t to) {
        // Two edges of a state are compared only if they fall on one slot.
        std::array<std::uint32_t, 2048> last_user{};
        std::vector<Edge> row;
        for (State state(from); state < to; ++state) {
            bool clashes = false;
            for (const Edge& edge : lts_.out(state)) {
                clashes |= std::exchange(last_user[mix(0, edge.key()) % last_user.size()],
                                         state + 1) == state + 1;
            }
            if (clashes) {
                row.assign(lts_.out(state).begin(), lts_.out(state).end());
                make_set(row);
                if (row.size() < lts_.out(state).size()) {
                    has_repeats = true;
                }
            }
        }
    });
    if (has_repeats) {
        Lts distinct = build_lts(lts_.size(), budget_, [&](State state, std::vector<Edge>& out) {
            out.assign(lts_.out(state).begin(), lts_.out(state).end());
        });
        distinct.initial = lts_.initial;
        lts_ = std::move(distinct);
    }
}

Lts EdgeList::finish(State initial, std::uint64_t states) && {
    lts_.initial = initial;
    if (!is_plausible(states, size())) {
        if (is_sorted_) {
            store_sources();
        }
        states = renumber();
    }
    budget_.check_states(states);
    if (is_sorted_) {
        budget_.claim((states + 1 - lts_.first.size()) * 4);
        lts_.first.resize(states + 1, size());
    } else {
        sort_by_source(states);
    }
    drop_repeats();
    return std::move(lts_);
}

}  // namespace ccs
