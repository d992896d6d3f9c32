#pragma once

#include <compare>
#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <vector>

#include "base/array.hpp"
#include "base/id.hpp"
#include "host/budget.hpp"
#include "lts/action_label.hpp"

namespace ccs {

using State = Id<struct StateSort>;
using Label = Id<struct LabelSort>;

inline constexpr State no_state{none};
inline constexpr Label tau{0};

struct Edge {
    Label label;
    State target;

    [[nodiscard]] std::uint64_t key() const { return pack(label, target); }
    bool operator==(const Edge& other) const { return key() == other.key(); }
    std::strong_ordering operator<=>(const Edge& other) const { return key() <=> other.key(); }
};

struct Transition {
    State source;
    Label label;
    State target;
};
using Path = std::vector<Transition>;

/// A labelled transition system. The edges of state `s` are `edges[first[s]]` up to
/// `edges[first[s + 1]]`, and no two of them are equal.
struct Lts {
    State initial;
    std::vector<ActionLabel> labels = {ActionLabel("tau")};
    Array<std::uint32_t> first = Array<std::uint32_t>(1, 0);
    Array<Edge> edges;

    [[nodiscard]] std::size_t size() const { return first.size() - 1; }
    [[nodiscard]] std::span<const Edge> out(State state) const {
        return edges.slice(first[state], first[state + 1]);
    }
    [[nodiscard]] bool has_silent_loop(State state) const {
        return std::ranges::find(out(state), Edge{tau, state}) != out(state).end();
    }
    /// The place in `edges` of a transition that it has.
    [[nodiscard]] std::uint32_t index_of(const Transition& step) const {
        return &*std::ranges::find(out(step.source), Edge{step.label, step.target}) - edges.data();
    }
    /// The label with this text, or `none`.
    [[nodiscard]] Label label_named(std::string_view text) const {
        const auto found = std::ranges::find(labels, text, &ActionLabel::text);
        return found == labels.end() ? Label(none) : Label(found - labels.begin());
    }
    [[nodiscard]] std::size_t bytes() const {
        return first.size() * 4 + edges.size() * sizeof(Edge);
    }
    /// Ends the next state, whose edges are those added since the last call.
    void close_state() { first.push_back(static_cast<std::uint32_t>(edges.size())); }
};

/// Throws when that many transitions cannot be numbered in 32 bits.
void check_transitions(std::uint64_t count);

[[nodiscard]] Lts copy_of(const Lts& lts, const Budget& budget);

/// Two systems side by side in one, with labels of equal text made one.
struct LtsPair {
    Lts lts;
    State left;
    State right;
};
[[nodiscard]] LtsPair unite(Lts left, const Lts& right, Budget& budget);

/// Builds the edges of `states` states on all threads. `edges_of` appends those of one state, in
/// any order and perhaps with repeats. They come out sorted.
[[nodiscard]] Lts build_lts(std::size_t states, Budget& budget,
                            const std::function<void(State, std::vector<Edge>&)>& edges_of);

/// Drops the states that the initial state cannot reach, and makes it state 0. Gives each old
/// state's new number or `no_state`; or nothing, if no number changed.
Array<State> keep_reachable(Lts& lts, Budget& budget);

/// The same system with every edge turned round.
[[nodiscard]] Lts reversed(const Lts& lts, Budget& budget);

}  // namespace ccs
