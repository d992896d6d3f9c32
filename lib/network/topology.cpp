#include "network/topology.hpp"

#include <algorithm>
#include <ranges>
#include <unordered_map>

namespace ccs {

Topology::Topology(Program& program, Process state, Leaves leaves)
    : program_(program), forks_(leaves == Leaves::forking || leaves == Leaves::pooled) {
    const Terms& terms = program.terms;
    std::vector<Node> pending = {{state, none, leaves == Leaves::one || !terms.is_static(state)}};
    while (!pending.empty()) {
        const Node node = nodes_.emplace_back(pending.back());
        const auto index = static_cast<std::uint32_t>(nodes_.size() - 1);
        pending.pop_back();
        if (node.is_leaf) {
            std::uint32_t& first = nodes_[node.parent == none ? index : node.parent].first_leaf;
            first = std::min<std::uint32_t>(first, leaves_.size());
            leaves_.push_back(index);
            continue;
        }
        std::unordered_map<Term, std::size_t> copies;
        for (const Process operand : terms.operands(node.term)) {
            copies[operand] += leaves == Leaves::pooled ? 1 : 0;
        }
        for (const Process operand : terms.operands(node.term) | std::views::reverse) {
            pending.push_back({operand, index, !terms.is_static(operand) || copies[operand] > 1});
        }
    }
}

std::size_t Topology::first_sibling(std::size_t leaf) const {
    const std::uint32_t parent = nodes_[leaves_[leaf]].parent;
    return parent == none ? leaf : nodes_[parent].first_leaf;
}

bool Topology::may_rename(std::size_t leaf, Name family) const {
    Terms& terms = program_.terms;
    for (std::uint32_t at = nodes_[leaves_[leaf]].parent; at != none; at = nodes_[at].parent) {
        terms.budget().spend();
        if (terms.kind(nodes_[at].term) != Kind::relabelling) {
            continue;
        }
        const std::span<const Term> renamings =
            terms.parts(program_.evaluator.evaluate_within(terms.part(nodes_[at].term, 1)));
        for (std::size_t old = 1; old < renamings.size(); old += 2) {
            if (terms.name(renamings[old]) == family && renamings[old - 1] != Terms::silent) {
                return true;
            }
        }
    }
    return false;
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
    if (forks_) {
        route.crossings.emplace_back(leaves_[leaf], channel);
    }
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
        if (node.is_leaf) {
            done.emplace_back(leaves[--leaf]);
        } else if (terms.is_scope(node.term)) {
            done.back() = terms.with_part(node.term, 0, done.back());
        } else {
            const std::vector<Term> operands(done.rbegin(),
                                             done.rbegin() + std::ssize(terms.parts(node.term)));
            done.resize(done.size() - operands.size());
            done.push_back(terms.join(Kind::parallel, operands));
        }
    }
    return done.back();
}

}  // namespace ccs
