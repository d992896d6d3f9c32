#pragma once

#include <vector>

#include "base/numbering.hpp"
#include "network/network.hpp"

namespace ccs {

/// The labels of parts. After the network's own come `unknown` and `fault`, and then two for each
/// link.
///
/// A link stands for all messages that every listener takes in the same way. So senders that are
/// alike get the same labels, and can be merged by a reduction.
struct Alphabet {
    std::vector<ActionLabel> visible;
    std::size_t links = 0;

    /// These loop on a local state that is past the bound, and on one that has a fault.
    [[nodiscard]] Label unknown() const { return Label(visible.size()); }
    [[nodiscard]] Label fault() const { return Label(unknown() + 1); }
    [[nodiscard]] Label send(std::uint32_t link) const { return Label(fault() + 1 + 2 * link); }
    [[nodiscard]] Label receive(std::uint32_t link) const { return Label(send(link) + 1); }
    [[nodiscard]] bool is_link(Label label) const { return label > fault(); }
    /// A link's label as a number from 0. It is even for a send, and its partner's differs in the
    /// last bit.
    [[nodiscard]] std::uint32_t end_of(Label label) const { return label - fault() - 1; }
};

/// Explores each component on its own, giving it every message that any component was seen to
/// send. That covers all it can do in the network, and perhaps far more: a counter that only its
/// partners bound is infinite here. So exploration is cut at a bound, and the cut is marked. If no
/// mark can be reached in the composed system, nothing was lost.
class Leaves {
public:
    Leaves(Network& network, Budget& budget);

    /// Does a little work on local states below `bound`. False if there is none left.
    bool advance(std::size_t bound);
    /// Whether a higher bound would find more.
    [[nodiscard]] bool is_cut() const;

    /// The components as far as they are explored.
    [[nodiscard]] std::vector<Lts> systems(Alphabet& alphabet) const;

private:
    struct Listener {
        std::uint32_t component;
        Local local;
        /// How many of the wire's messages it has been asked about.
        std::uint32_t asked = 0;
    };
    struct WireState {
        std::vector<Packet> messages;
        std::vector<Listener> listeners;
        /// The listeners before this one have been asked about every message.
        std::size_t settled = 0;
    };
    struct Reception {
        std::uint32_t component;
        Local source;
        Local target;
        auto operator<=>(const Reception&) const = default;
    };
    struct Leaf {
        /// For each described local state, the end of its offers.
        std::vector<std::uint32_t> ends;
        std::vector<Offer> offers;
        std::vector<Local> faulty;
    };

    void describe(std::uint32_t component);
    void ask(WireState& wire);
    WireState& unsettle(Wire wire);

    Network& network_;
    Budget& budget_;
    std::vector<Leaf> leaves_;
    std::vector<WireState> wires_;
    std::vector<Wire> unsettled_;
    std::vector<bool> is_sent_;
    /// By message.
    std::vector<std::vector<Reception>> receptions_;
    std::uint32_t turn_ = 0;
};

}  // namespace ccs
