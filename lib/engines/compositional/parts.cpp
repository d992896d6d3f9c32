#include "engines/compositional/parts.hpp"

#include <algorithm>
#include <map>

namespace ccs {

Parts::Parts(Alphabet alphabet, std::vector<Lts> systems)
    : alphabet_(std::move(alphabet)), users_(2 * alphabet_.links) {
    for (Lts& system : systems) {
        replace({}, std::move(system));
    }
}

std::vector<Parts::Index> Parts::live() const {
    std::vector<Index> result;
    for (Index part = 0; part < parts_.size(); ++part) {
        if (is_live(part)) {
            result.push_back(part);
        }
    }
    return result;
}

Parts::Index Parts::replace(std::span<const Index> group, Lts lts) {
    for (const Index old : group) {
        for (const auto& [label, count] : parts_[old].uses) {
            std::erase(users_[alphabet_.end_of(label)], old);
        }
        parts_[old] = {{}, {}, false};
    }
    std::map<Label, std::uint32_t> uses;
    for (State state; state < lts.size(); ++state) {
        std::sort(lts.edges.begin() + lts.first[state], lts.edges.begin() + lts.first[state + 1]);
        for (const Edge& edge : lts.out(state)) {
            if (alphabet_.is_link(edge.label)) {
                ++uses[edge.label];
            }
        }
    }
    const auto index = static_cast<Index>(parts_.size());
    for (const auto& [label, count] : uses) {
        users_[alphabet_.end_of(label)].push_back(index);
    }
    parts_.push_back({std::move(lts), {uses.begin(), uses.end()}});
    live_count_ = live_count_ + 1 - group.size();
    return index;
}

bool Parts::stays_open(Label label, std::span<const Index> group) const {
    return std::ranges::any_of(partners(label), [&](Index partner) {
        return !std::ranges::binary_search(group, partner);
    });
}

std::vector<Parts::Index> Parts::neighbours(Index part) const {
    std::vector<Index> result;
    for (const auto& [label, count] : parts_[part].uses) {
        result.insert(result.end(), partners(label).begin(), partners(label).end());
    }
    make_set(result);
    std::erase(result, part);
    return result;
}

double Parts::cost(Index one, Index other) const {
    const std::array group = {std::min(one, other), std::max(one, other)};
    const auto free_edges = [&](Index part) {
        std::size_t edges = 1 + system(part).edges.size();
        for (const auto& [label, count] : parts_[part].uses) {
            edges -= stays_open(label, group) ? 0 : count;
        }
        return static_cast<double>(edges);
    };
    return free_edges(one) * static_cast<double>(system(other).size()) +
           free_edges(other) * static_cast<double>(system(one).size());
}

bool Product::stays_open(Label label) {
    const std::uint32_t index = labels_.number(label);
    if (index == is_open_.size()) {
        is_open_.push_back(parts_.stays_open(label, group_));
    }
    return is_open_[index];
}

void Product::describe(std::size_t component, Local local, Behaviour& out) {
    const Alphabet& alphabet = parts_.alphabet();
    for (const Edge& edge : parts_.system(group_[component]).out(State(local))) {
        if (!alphabet.is_link(edge.label) || stays_open(edge.label)) {
            out.offers.push_back({edge.label, no_message, edge.target});
        }
        if (alphabet.is_link(edge.label) && group_.size() > 1) {
            const std::uint32_t link = links_.number(alphabet.end_of(edge.label) / 2);
            if (alphabet.end_of(edge.label) % 2 == 0) {
                out.offers.push_back({tau, Packet(link), edge.target});
            } else {
                out.listens.emplace_back(link);
            }
        }
    }
}

void Product::receive(std::size_t component, Local local, Packet message, std::vector<Local>& out) {
    for (const Edge& edge : std::ranges::equal_range(
             parts_.system(group_[component]).out(State(local)),
             parts_.alphabet().receive(links_[message]), std::less<>(), &Edge::label)) {
        out.push_back(edge.target);
    }
}

}  // namespace ccs
