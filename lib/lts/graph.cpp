#include "lts/graph.hpp"

#include <boost/graph/breadth_first_search.hpp>
#include <boost/graph/strong_components.hpp>
#include <boost/graph/topological_sort.hpp>
#include <boost/graph/two_bit_color_map.hpp>

#include "lts/boost_view.hpp"

namespace ccs {
namespace {

using Colours = boost::two_bit_color_map<view::StateIndex>;

struct ChosenEdges {
    const EdgeFilter* filter = nullptr;
    bool operator()(const Edge& edge) const { return !*filter || (*filter)(edge); }
};

template <typename Graph>
Partition components_of(const Graph& graph, Budget& budget) {
    const std::size_t size = graph.lts->size();
    // Four arrays, and a search stack of 80 bytes a frame that may hold a good part of the states.
    budget.claim(size * 64);
    budget.spend(size + graph.lts->edges.size());
    Array<std::uint32_t> component(size, 0);
    Array<std::uint32_t> root(size, 0);
    Array<std::uint32_t> time(size, 0);

    const std::size_t count = boost::strong_components(graph, component.data(),
                                                       boost::root_map(root.data())
                                                           .discover_time_map(time.data())
                                                           .color_map(Colours(size))
                                                           .vertex_index_map(view::StateIndex()));
    Partition partition{{}, count};
    partition.class_of.reserve(size);
    for (const std::uint32_t each : component) {
        partition.class_of.push_back(State(each));
    }
    return partition;
}

/// Boost's topological sort, but a state's own loop does not count as a cycle.
class OrderVisitor : public boost::default_dfs_visitor {
public:
    OrderVisitor(Array<State>& order, Budget& budget) : order_(&order), budget_(&budget) {}

    template <typename Graph>
    void back_edge(const view::Arc& arc, const Graph& /*graph*/) const {
        if (arc.source != arc.edge->target) {
            throw boost::not_a_dag();
        }
    }
    template <typename Graph>
    void finish_vertex(std::uint32_t state, const Graph& /*graph*/) const {
        order_->push_back(State(state));
        budget_->spend();
    }

private:
    Array<State>* order_;
    Budget* budget_;
};

struct Found {
    State state;
};

class PathVisitor : public boost::default_bfs_visitor {
public:
    PathVisitor(Array<State>& parent, const std::function<bool(State)>& is_goal, Budget& budget)
        : parent_(&parent), is_goal_(&is_goal), budget_(&budget) {}

    template <typename Graph>
    void tree_edge(const view::Arc& arc, const Graph& /*graph*/) const {
        (*parent_)[arc.edge->target] = State(arc.source);
    }
    template <typename Graph>
    void discover_vertex(std::uint32_t state, const Graph& /*graph*/) const {
        budget_->spend();
        if ((*is_goal_)(State(state))) {
            throw Found{State(state)};  // Boost.Graph's way to end a search
        }
    }

private:
    Array<State>* parent_;
    const std::function<bool(State)>* is_goal_;
    Budget* budget_;
};

}  // namespace

Partition silent_components(const Lts& lts, Budget& budget) {
    return components_of(view::Graph<view::SilentEdges, true>{&lts}, budget);
}

Partition components(const Lts& lts, const EdgeFilter& keeps, Budget& budget) {
    return components_of(view::Graph<ChosenEdges, true>{&lts, {&keeps}}, budget);
}

std::optional<Array<State>> silent_order(const Lts& lts, Budget& budget) {
    budget.claim(lts.size() * 5);
    Array<State> order;
    order.reserve(lts.size());
    try {
        boost::depth_first_search(view::Graph<view::SilentEdges, true>{&lts},
                                  OrderVisitor(order, budget), Colours(lts.size()));
    } catch (const boost::not_a_dag&) {
        return std::nullopt;
    }
    return order;
}

std::optional<Path> shortest_path(const Lts& lts, State from,
                                  const std::function<bool(State)>& is_goal, Budget& budget,
                                  const EdgeFilter& keeps) {
    budget.claim(lts.size() * 8);
    const view::Graph<ChosenEdges> graph{&lts, {&keeps}};
    Array<State> parent;
    parent.resize(lts.size());
    try {
        boost::queue<std::uint32_t> queue;
        boost::breadth_first_visit(graph, from, queue, PathVisitor(parent, is_goal, budget),
                                   Colours(lts.size()));
    } catch (const Found& found) {
        Path path;
        for (State state = found.state; state != from; state = parent[state]) {
            const auto edge = std::ranges::find_if(lts.out(parent[state]), [&](const Edge& each) {
                return each.target == state && graph.keeps(each);
            });
            path.push_back({parent[state], edge->label, state});
        }
        std::ranges::reverse(path);
        return path;
    }
    return std::nullopt;
}

}  // namespace ccs
