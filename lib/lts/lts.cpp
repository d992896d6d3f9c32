#include "lts/lts.hpp"

#include <algorithm>
#include <numeric>

#include "base/numbering.hpp"

namespace ccs {
namespace {

/// One pass settles it when states are numbered in the order of a search, as they usually are.
bool is_reachable_in_order(const Lts& lts) {
    std::vector<bool> seen(lts.size());
    seen[0] = lts.initial == 0;
    for (State state; state < lts.size(); ++state) {
        if (!seen[state]) {
            return false;
        }
        for (const Edge& edge : lts.out(state)) {
            seen[edge.target] = true;
        }
    }
    return true;
}

}  // namespace

void check_transitions(std::uint64_t count) {
    if (count >= none) {
        throw LimitError(say(Say::too_many_transitions));
    }
}

Lts copy_of(const Lts& lts, const Budget& budget) {
    budget.claim(lts.bytes());
    return lts;
}

LtsPair unite(Lts left, const Lts& right, Budget& budget) {
    check_transitions(left.edges.size() + right.edges.size());
    budget.claim(right.bytes());
    StringNumbering names(budget);
    for (const ActionLabel& label : left.labels) {
        names.number(label.text());
    }
    std::vector<Label> renamed;
    renamed.reserve(right.labels.size());
    for (const ActionLabel& label : right.labels) {
        if (renamed.emplace_back(names.number(label.text())) == left.labels.size()) {
            left.labels.push_back(label);
        }
    }
    const std::size_t offset = left.size();
    left.edges.reserve(left.edges.size() + right.edges.size());
    for (State state; state < right.size(); ++state) {
        for (const Edge& edge : right.out(state)) {
            left.edges.push_back({renamed[edge.label], State(edge.target + offset)});
        }
        left.close_state();
    }
    const State initial = left.initial;
    return {std::move(left), initial, State(right.initial + offset)};
}

Lts build_lts(std::size_t states, Budget& budget,
              const std::function<void(State, std::vector<Edge>&)>& edges_of) {
    constexpr std::size_t piece = 2048;
    constexpr std::size_t pieces_at_once = 32;
    struct alignas(64) Piece {
        Array<Edge> edges;
        std::size_t offset = 0;
    };
    Lts lts;
    budget.claim(states * 4);
    lts.first.resize(states + 1);
    std::vector<Piece> pieces(std::min(pieces_at_once, (states + piece - 1) / piece));
    for (std::size_t base = 0; base < states; base += piece * pieces_at_once) {
        const std::size_t count = std::min(states - base, piece * pieces_at_once);
        const std::size_t tasks = (count + piece - 1) / piece;
        const auto end_of = [&](std::size_t task) {
            return std::min(states, base + (task + 1) * piece);
        };
        budget.workers().run(tasks, count * 8, [&](std::size_t task, unsigned /*worker*/) {
            std::vector<Edge> row;
            pieces[task].edges.clear();
            for (State state(base + task * piece); state < end_of(task); ++state) {
                row.clear();
                edges_of(state, row);
                make_set(row);
                pieces[task].edges.append(row);
                lts.first[state + 1] = pieces[task].edges.size();
            }
        });
        std::size_t total = lts.edges.size();
        for (std::size_t task = 0; task < tasks; ++task) {
            pieces[task].offset = std::exchange(total, total + pieces[task].edges.size());
        }
        check_transitions(total);
        budget.claim((total - lts.edges.size()) * sizeof(Edge));
        budget.spend(count + total - lts.edges.size());
        lts.edges.resize(total);
        budget.workers().run(tasks, count * 8, [&](std::size_t task, unsigned /*worker*/) {
            std::ranges::copy(pieces[task].edges, lts.edges.begin() + pieces[task].offset);
            for (std::size_t state = base + task * piece; state < end_of(task); ++state) {
                lts.first[state + 1] += pieces[task].offset;
            }
        });
    }
    return lts;
}

Array<State> keep_reachable(Lts& lts, Budget& budget) {
    if (is_reachable_in_order(lts)) {
        return {};
    }
    budget.claim(lts.size() * 8 + lts.bytes());
    Array<State> renumbered(lts.size(), no_state);
    Array<State> order(1, lts.initial);
    renumbered[lts.initial] = State(0);
    Lts kept;
    for (std::size_t next = 0; next < order.size(); ++next) {
        for (const Edge& edge : lts.out(order[next])) {
            if (renumbered[edge.target] == no_state) {
                renumbered[edge.target] = State(order.size());
                order.push_back(edge.target);
            }
            kept.edges.push_back({edge.label, renumbered[edge.target]});
        }
        kept.close_state();
        budget.spend();
    }
    kept.labels = std::move(lts.labels);
    lts = std::move(kept);
    return renumbered;
}

Lts reversed(const Lts& lts, Budget& budget) {
    budget.claim(lts.bytes());
    budget.spend(lts.edges.size());
    Lts back;
    back.first.resize(lts.size() + 1, 0);
    for (const Edge& edge : lts.edges) {
        ++back.first[edge.target];
    }
    std::partial_sum(back.first.begin(), back.first.end(), back.first.begin());
    back.edges.resize(lts.edges.size());
    for (std::size_t state = lts.size(); state-- > 0;) {
        for (const Edge& edge : lts.out(State(state))) {
            back.edges[--back.first[edge.target]] = {edge.label, State(state)};
        }
    }
    return back;
}

}  // namespace ccs
