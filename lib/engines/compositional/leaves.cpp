#include "engines/compositional/leaves.hpp"

#include <algorithm>

namespace ccs {

Leaves::Leaves(Network& network, Budget& budget)
    : network_(network), budget_(budget), leaves_(network.size()) {}

bool Leaves::is_cut() const {
    for (std::size_t component = 0; component < leaves_.size(); ++component) {
        if (leaves_[component].ends.size() < network_.known(component)) {
            return true;
        }
    }
    return false;
}

bool Leaves::advance(std::size_t bound) {
    while (!unsettled_.empty()) {
        WireState& wire = wires_[unsettled_.back()];
        if (wire.settled < wire.listeners.size()) {
            ask(wire);
            return true;
        }
        unsettled_.pop_back();
    }
    for (std::size_t tried = 0; tried < leaves_.size();
         ++tried, turn_ = (turn_ + 1) % leaves_.size()) {
        if (leaves_[turn_].ends.size() < std::min(bound, network_.known(turn_))) {
            describe(turn_);
            return true;
        }
    }
    return false;
}

Leaves::WireState& Leaves::unsettle(Wire wire) {
    if (wire >= wires_.size()) {
        wires_.resize(wire + 1);
    }
    unsettled_.push_back(wire);
    return wires_[wire];
}

void Leaves::describe(std::uint32_t component) {
    Leaf& leaf = leaves_[component];
    const auto local = static_cast<Local>(leaf.ends.size());
    Behaviour behaviour;
    try {
        network_.describe(component, local, behaviour);
    } catch (const InputError&) {
        // The network may never get here. If it does, plain generation reports the fault.
        behaviour = {};
        leaf.faulty.push_back(local);
    }
    budget_.spend(16 + behaviour.offers.size());
    for (const Offer& offer : behaviour.offers) {
        leaf.offers.push_back(offer);
        if (offer.message == no_message) {
            continue;
        }
        if (offer.message >= is_sent_.size()) {
            is_sent_.resize(offer.message + 1);
            receptions_.resize(offer.message + 1);
        }
        if (!is_sent_[offer.message]) {
            is_sent_[offer.message] = true;
            WireState& wire = unsettle(network_.wire_of(offer.message));
            wire.messages.push_back(offer.message);
            wire.settled = 0;
        }
    }
    leaf.ends.push_back(leaf.offers.size());
    make_set(behaviour.listens);
    for (const Wire wire : behaviour.listens) {
        unsettle(wire).listeners.push_back({component, local});
    }
}

void Leaves::ask(WireState& wire) {
    Listener& listener = wire.listeners[wire.settled++];
    std::vector<Local> targets;
    for (; listener.asked < wire.messages.size(); ++listener.asked) {
        const Packet message = wire.messages[listener.asked];
        targets.clear();
        network_.receive(listener.component, listener.local, message, targets);
        budget_.spend(8);
        for (const Local target : targets) {
            receptions_[message].push_back({listener.component, listener.local, target});
        }
    }
}

std::vector<Lts> Leaves::systems(Alphabet& alphabet) const {
    alphabet = {network_.labels()};
    std::vector<std::vector<Transition>> transitions(leaves_.size());
    SequenceNumbering<std::uint32_t> links(budget_);
    std::vector<std::uint32_t> link_of;
    for (std::vector<Reception> receptions : receptions_) {
        make_set(receptions);
        std::vector<std::uint32_t> flat;
        for (const Reception& each : receptions) {
            flat.insert(flat.end(), {each.component, each.source, each.target});
        }
        budget_.spend(flat.size());
        if (link_of.emplace_back(links.number(flat)) == alphabet.links) {
            for (const Reception& each : receptions) {
                transitions[each.component].push_back(
                    {State(each.source), alphabet.receive(alphabet.links), State(each.target)});
            }
            ++alphabet.links;
        }
    }
    std::vector<Lts> result;
    for (const Leaf& leaf : leaves_) {
        std::vector<Transition>& received = transitions[result.size()];
        std::ranges::sort(received, std::less<>(), &Transition::source);
        const auto edges_of = [&](State state, std::vector<Edge>& out) {
            if (state >= leaf.ends.size() ||
                std::ranges::binary_search(leaf.faulty, state, std::less<>())) {
                out.push_back(
                    {state >= leaf.ends.size() ? alphabet.unknown() : alphabet.fault(), state});
                return;
            }
            for (std::size_t at = state == 0 ? 0 : leaf.ends[state - 1]; at < leaf.ends[state];
                 ++at) {
                const Offer& offer = leaf.offers[at];
                out.push_back({offer.message == no_message ? offer.label
                                                           : alphabet.send(link_of[offer.message]),
                               State(offer.target)});
            }
            for (const Transition& each :
                 std::ranges::equal_range(received, state, std::less<>(), &Transition::source)) {
                out.push_back({each.label, each.target});
            }
        };
        result.push_back(build_lts(network_.known(result.size()), budget_, edges_of));
    }
    return result;
}

}  // namespace ccs
