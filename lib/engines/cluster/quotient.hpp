#pragma once

#include "engines/cluster/graph.hpp"
#include "engines/cluster/order.hpp"

namespace ccs::cluster {

/// The quotient by the order's reduction. Its states are in the order of their first members, and
/// the edges of each are sorted. The graph is used up.
[[nodiscard]] Rows quotient_of(Graph& graph, const Order& order, Crew& crew, Outcome& outcome);

/// Gathers a system that fits one machine. Its labels are still to be given.
class Gatherer final : public Sink {
public:
    explicit Gatherer(Budget& budget) : budget_(budget) {}

    void start(const Size& size, const Arcs& code) override;
    void take(std::span<const Word> arcs) override;

    Lts lts;

private:
    Budget& budget_;
    Arcs code_;
    std::vector<Edge> row_;
};

}  // namespace ccs::cluster
