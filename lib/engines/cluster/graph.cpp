#include "engines/cluster/graph.hpp"

#include <numeric>

namespace ccs::cluster {

Graph::Graph(Crew& crew) : crew_(crew) {
    rows.numbers.resize(crew.is_leader() ? 1 : 0, 0);
}

void Graph::add_row(State state, std::span<const Label> labels) {
    rows.starts.grow_to(state, 0) = labels_.size();
    rows.degrees.grow_to(state, 0) = labels.size();
    labels_.append(labels);
}

void Graph::add_edge(State target, const Source& source, Word source_number) {
    arrivals_.push_back({target, source});
    if (target >= size()) {
        std::array<Word, 2>& first = first_edges_.grow_to(target - size(), {UINT64_MAX, 0});
        first = std::min(first, {source_number, source.place});
    }
}

void Graph::number_level(Word low, Word high) {
    for (const Word place : places_of(first_edges_, low, high, crew_)) {
        rows.numbers.push_back(high + place);
    }
    first_edges_.clear();
}

void Graph::close(const Size& whole, std::size_t labels) {
    Budget& budget = crew_.budget();
    rows.size = whole;
    rows.code = Arcs(labels);
    rows.code.check_targets(whole.states);

    budget.claim(size() * sizeof(std::uint64_t) + arrivals_.size() * sizeof(Source));
    source_starts_.resize(size() + 1, 0);
    for (const Arrival& each : arrivals_) {
        ++source_starts_[each.target];
    }
    std::partial_sum(source_starts_.begin(), source_starts_.end(), source_starts_.begin());
    sources_.resize(arrivals_.size());
    for (const Arrival& each : std::exchange(arrivals_, {})) {
        sources_[--source_starts_[each.target]] = each.source;
    }

    budget.claim(labels_.size() * sizeof(Word));
    rows.arcs.resize(labels_.size());
    std::ranges::transform(std::exchange(labels_, {}), rows.arcs.begin(),
                           [&](Label label) { return rows.code.arc(label, 0); });
}

void Graph::tell_all(std::span<const Word> values) {
    tell(
        size(), [&](std::size_t state) { return std::pair(State(state), values[state]); },
        [](State /*changed*/) {});
}

}  // namespace ccs::cluster
