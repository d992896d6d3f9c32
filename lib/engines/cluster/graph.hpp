#pragma once

#include "engines/cluster/rows.hpp"

namespace ccs::cluster {

/// The edges of a rank's states, in both directions. An edge does not say where its target is kept.
/// It holds a value that the target has told it, such as its number or its block.
class Graph {
public:
    /// Where an edge is kept. `place` is twice its place in the row, and one more if it is silent.
    struct Source {
        std::uint32_t rank;
        State state;
        std::uint32_t place;

        [[nodiscard]] bool is_silent() const { return place % 2 != 0; }
    };

    explicit Graph(Crew& crew);

    /// While the search runs: the labels of a state's edges, and an edge into a state. A state's
    /// number is its place in a search by breadth on one machine, which the first such edge
    /// decides.
    void add_row(State state, std::span<const Label> labels);
    void add_edge(State target, const Source& source, Word source_number);
    /// Numbers the states that are new. Those of the last level had the numbers from `low` up to
    /// `high`.
    void number_level(Word low, Word high);
    /// After the search. All targets are then 0.
    void close(const Size& size, std::size_t labels);

    [[nodiscard]] std::size_t size() const { return rows.numbers.size(); }
    [[nodiscard]] std::span<const Source> sources(State state) const {
        return sources_.slice(source_starts_[state], source_starts_[state + 1]);
    }

    /// Tells the edges into `count` states their values. `told(index)` gives each state and its
    /// value, and `on_change` is given the state of each edge.
    template <typename Told, typename OnChange>
    void tell(std::size_t count, Told told, OnChange on_change) {
        crew_.tell(
            count,
            [&](std::size_t index) {
                const auto [state, value] = told(index);
                for (const Source& source : sources(state)) {
                    crew_.post(source.rank, {pack(source.state, source.place / 2), value});
                }
            },
            [&](ParcelReader& reader, std::size_t /*rank*/) {
                // The edges lie all over, so what the next words name is sent for in two steps.
                if (const std::span<const Word> next = reader.rest(); next.size() > 2 * lookahead) {
                    prefetch(&rows.starts[high_half(next[2 * lookahead])]);
                    prefetch(&arc_at(next[lookahead]));
                }
                const Word where = reader.word();
                Word& arc = arc_at(where);
                arc = rows.code.arc(rows.code.label(arc), reader.word());
                on_change(State(high_half(where)));
            });
    }
    /// The same with a value for each state.
    void tell_all(std::span<const Word> values);
    void drop_sources() { sources_ = {}; }

    Rows rows;

private:
    struct Arrival {
        State target;
        Source source;
    };

    static constexpr std::size_t lookahead = 24;

    Word& arc_at(Word where) { return rows.arcs[rows.starts[high_half(where)] + low_half(where)]; }

    Crew& crew_;
    Array<Label> labels_;
    Array<Arrival> arrivals_;
    /// For each state that has no number yet: that of the first source, and the place in its row.
    Array<std::array<Word, 2>> first_edges_;
    Array<std::uint64_t> source_starts_;
    Array<Source> sources_;
};

}  // namespace ccs::cluster
