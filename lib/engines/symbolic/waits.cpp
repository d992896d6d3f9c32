#include "engines/symbolic/waits.hpp"

#include "engines/compositional/leaves.hpp"
#include "lts/graph.hpp"

namespace ccs {

WaitsMerged::WaitsMerged(TermNetwork& network) : network_(network) {
    constexpr std::size_t most_local_states = 1024;
    constexpr std::uint64_t work_per_component = 50'000;
    Budget& budget = network.program().terms.budget();
    Leaves leaves(network, budget);
    const std::uint64_t deadline =
        budget.work() + work_per_component * std::min<std::size_t>(size(), 20);
    while (budget.work() < deadline && leaves.advance(most_local_states)) {
    }
    Alphabet alphabet;
    const std::vector<Lts> systems = leaves.systems(alphabet);
    // For each end of a link, whether a step on it ever changes its component.
    std::vector<bool> changes(2 * alphabet.links);
    for (const Lts& lts : systems) {
        for (State state; state < lts.size(); ++state) {
            for (const Edge& edge : lts.out(state)) {
                if (alphabet.is_link(edge.label) && edge.target != state) {
                    changes[alphabet.end_of(edge.label)] = true;
                }
            }
        }
    }
    const auto only_reads = [&](const Edge& edge) {
        return edge.label == tau ||
               (alphabet.is_link(edge.label) && !changes[alphabet.end_of(edge.label) ^ 1U]);
    };
    for (const Lts& lts : systems) {
        const Partition loops = components(lts, only_reads, budget);
        std::vector<Local> lowest(loops.classes, none);
        std::vector<Local>& merged = merged_.emplace_back();
        std::vector<std::vector<Local>>& members = members_.emplace_back(lts.size());
        for (Local local = 0; local < lts.size(); ++local) {
            Local& first = lowest[loops.class_of[local]];
            first = std::min(first, local);
            members[merged.emplace_back(first)].push_back(local);
        }
        merges_any_ = merges_any_ || loops.classes < lts.size();
    }
}

Local WaitsMerged::merged(std::size_t component, Local local) const {
    return local < merged_[component].size() ? merged_[component][local] : local;
}

std::vector<Local> WaitsMerged::members(std::size_t component, Local local) const {
    return local < members_[component].size() ? members_[component][local] : std::vector{local};
}

void WaitsMerged::describe(std::size_t component, Local local, Behaviour& out) {
    const std::size_t first = out.offers.size();
    for (const Local member : members(component, local)) {
        network_.describe(component, member, out);
    }
    for (Offer& offer : std::span(out.offers).subspan(first)) {
        offer.target = merged(component, offer.target);
    }
}

void WaitsMerged::receive(std::size_t component, Local local, Packet message,
                          std::vector<Local>& out) {
    const std::size_t first = out.size();
    for (const Local member : members(component, local)) {
        network_.receive(component, member, message, out);
    }
    for (Local& target : std::span(out).subspan(first)) {
        target = merged(component, target);
    }
}

}  // namespace ccs
