#include "network/topology.hpp"

#include <algorithm>
#include <ranges>

namespace ccs {

Topology::Topology(Program& program, Process state) : program_(program) {
    const Terms& terms = program.terms;
    std::vector<Node> pending = {{state, none}};
    while (!pending.empty()) {
        const Node node = nodes_.emplace_back(pending.back());
        const auto index = static_cast<std::uint32_t>(nodes_.size() - 1);
        pending.pop_back();
        if (terms.is_scope(node.term)) {
            pending.push_back({terms.operand(node.term), index});
        } else if (terms.kind(node.term) == Kind::parallel) {
            for (const Process operand : terms.operands(node.term) | std::views::reverse) {
                pending.push_back({operand, index});
            }
        } else {
            leaves_.push_back(index);
        }
    }
}

Process Topology::as_written(std::size_t leaf) const {
    Process best = initial(leaf);
    for (std::uint32_t at = leaves_[leaf]; at != none && program_.terms.width(nodes_[at].term) == 1;
         at = nodes_[at].parent) {
        const Process named = program_.unfolder.refold(nodes_[at].term);
        best = program_.terms.kind(named) == Kind::call ? named : best;
    }
    return best;
}

Topology::ChannelPath Topology::route(std::size_t leaf, Term channel) const {
    const Terms& terms = program_.terms;
    ChannelPath route{none, channel, channel, {}};
    for (std::uint32_t at = nodes_[leaves_[leaf]].parent; at != none; at = nodes_[at].parent) {
        terms.budget().spend();
        if (terms.kind(nodes_[at].term) == Kind::parallel) {
            route.crossings.emplace_back(at, route.channel);
            continue;
        }
        route.outside = program_.scopes.image(terms.part(nodes_[at].term, 1), route.channel);
        if (route.outside == Scopes::blocked || route.outside == Terms::silent) {
            route.end = at;
            break;
        }
        route.channel = program_.terms.without_complement(route.outside);
        if (route.channel != route.outside) {
            route.is_turned = !route.is_turned;
            route.turner = route.turner == no_term ? terms.part(nodes_[at].term, 1) : route.turner;
        }
    }
    if (route.end == none) {
        route.outside = route.is_turned ? program_.terms.complement(route.channel) : route.channel;
    }
    return route;
}

bool Topology::meet(const ChannelPath& first, const ChannelPath& second) {
    const auto [mine, theirs] =
        std::mismatch(first.crossings.rbegin(), first.crossings.rend(), second.crossings.rbegin(),
                      second.crossings.rend(),
                      [](const auto& one, const auto& other) { return one.first == other.first; });
    return mine != first.crossings.rbegin() && mine[-1].second == theirs[-1].second;
}

Process Topology::assemble(std::span<const Term> leaves) const {
    Terms& terms = program_.terms;
    std::vector<Process> done;
    std::size_t leaf = leaves.size();
    for (const Node& node : nodes_ | std::views::reverse) {
        if (terms.is_scope(node.term)) {
            done.back() = terms.with_part(node.term, 0, done.back());
        } else if (terms.kind(node.term) == Kind::parallel) {
            const std::vector<Term> operands(done.rbegin(),
                                             done.rbegin() + std::ssize(terms.parts(node.term)));
            done.resize(done.size() - operands.size());
            done.push_back(terms.join(Kind::parallel, operands));
        } else {
            done.emplace_back(leaves[--leaf]);
        }
    }
    return done.back();
}

}  // namespace ccs
