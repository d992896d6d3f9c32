#pragma once

#include <boost/graph/graph_traits.hpp>
#include <boost/graph/properties.hpp>
#include <boost/iterator/iterator_facade.hpp>
#include <boost/iterator/reverse_iterator.hpp>
#include <boost/property_map/property_map.hpp>
#include <boost/range/irange.hpp>
#include <utility>

#include "lts/lts.hpp"

// An LTS as a Boost.Graph graph. The view copies nothing.

namespace ccs::view {

struct Arc {
    std::uint32_t source = none;
    const Edge* edge = nullptr;

    bool operator==(const Arc& other) const { return edge == other.edge; }
};

struct AllEdges {
    bool operator()(const Edge& /*edge*/) const { return true; }
};

struct SilentEdges {
    bool operator()(const Edge& edge) const { return edge.label == tau; }
};

/// The graph of the edges that `keeps` accepts. With `Descending`, searches take their roots from
/// the last state down, which follows memory when most edges lead to later states.
template <typename Filter = AllEdges, bool Descending = false>
struct Graph {
    const Lts* lts;
    Filter keeps = {};

    class out_edge_iterator
        : public boost::iterator_facade<out_edge_iterator, Arc, std::forward_iterator_tag, Arc> {
    public:
        out_edge_iterator() = default;
        out_edge_iterator(const Graph& graph, std::uint32_t source, const Edge* at, const Edge* end)
            : graph_(&graph), at_(at), left_(end - at), source_(source) {
            skip();
        }
        [[nodiscard]] Arc dereference() const { return {source_, at_}; }
        [[nodiscard]] bool equal(const out_edge_iterator& other) const { return at_ == other.at_; }
        void increment() {
            ++at_;
            --left_;
            skip();
        }

    private:
        void skip() {
            for (; left_ != 0 && !graph_->keeps(*at_); --left_) {
                ++at_;
            }
        }
        const Graph* graph_ = nullptr;
        const Edge* at_ = nullptr;
        std::uint32_t left_ = 0;
        std::uint32_t source_ = 0;
    };

    /// Runs over all edges, whatever the filter.
    class edge_iterator
        : public boost::iterator_facade<edge_iterator, Arc, std::forward_iterator_tag, Arc> {
    public:
        edge_iterator() = default;
        edge_iterator(const Lts& system, std::size_t index) : lts_(&system), index_(index) {}
        [[nodiscard]] Arc dereference() const {
            const auto* next = std::ranges::upper_bound(lts_->first, index_);
            return {static_cast<std::uint32_t>(next - lts_->first.begin() - 1),
                    &lts_->edges[index_]};
        }
        [[nodiscard]] bool equal(const edge_iterator& other) const {
            return index_ == other.index_;
        }
        void increment() { ++index_; }

    private:
        const Lts* lts_ = nullptr;
        std::size_t index_ = 0;
    };

    struct traversal_category : boost::incidence_graph_tag,
                                boost::vertex_list_graph_tag,
                                boost::edge_list_graph_tag {};
    using vertex_descriptor = std::uint32_t;
    using edge_descriptor = Arc;
    using directed_category = boost::directed_tag;
    using edge_parallel_category = boost::allow_parallel_edge_tag;
    using ascending_iterator = boost::integer_range<std::uint32_t>::iterator;
    using vertex_iterator =
        std::conditional_t<Descending, boost::reverse_iterator<ascending_iterator>,
                           ascending_iterator>;
    using vertices_size_type = std::uint32_t;
    using edges_size_type = std::size_t;
    using degree_size_type = std::size_t;

    static vertex_descriptor null_vertex() { return none; }

    friend std::pair<vertex_iterator, vertex_iterator> vertices(const Graph& graph) {
        const ascending_iterator first(0);
        const ascending_iterator last(graph.lts->size());
        return {vertex_iterator(Descending ? last : first),
                vertex_iterator(Descending ? first : last)};
    }
    friend vertices_size_type num_vertices(const Graph& graph) { return graph.lts->size(); }
    friend std::pair<out_edge_iterator, out_edge_iterator> out_edges(std::uint32_t state,
                                                                     const Graph& graph) {
        const std::span<const Edge> out = graph.lts->out(State(state));
        const Edge* end = out.data() + out.size();
        return {{graph, state, out.data(), end}, {graph, state, end, end}};
    }
    friend degree_size_type out_degree(std::uint32_t state, const Graph& graph) {
        const auto [first, last] = out_edges(state, graph);
        return std::distance(first, last);
    }
    friend std::pair<edge_iterator, edge_iterator> edges(const Graph& graph) {
        return {{*graph.lts, 0}, {*graph.lts, graph.lts->edges.size()}};
    }
    friend edges_size_type num_edges(const Graph& graph) { return graph.lts->edges.size(); }
    friend std::uint32_t source(const Arc& arc, const Graph& /*graph*/) { return arc.source; }
    friend std::uint32_t target(const Arc& arc, const Graph& /*graph*/) { return arc.edge->target; }
};

using StateIndex = boost::typed_identity_property_map<std::uint32_t>;

}  // namespace ccs::view
