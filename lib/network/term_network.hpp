#pragma once

#include <vector>

#include "network/network.hpp"
#include "network/topology.hpp"

namespace ccs {

/// The leaves of a network as components. A local state is a settled term, whose moves come from
/// the plain rules; one that forks simply stays a larger term.
class TermNetwork final : public Network {
public:
    TermNetwork(Program& program, Process process);

    [[nodiscard]] std::size_t size() const override { return topology_.size(); }
    [[nodiscard]] std::size_t known(std::size_t component) const override {
        return locals_[component].size();
    }
    [[nodiscard]] Wire wire_of(Packet message) const override {
        return ports_[high_half(messages_[message])].wire;
    }
    [[nodiscard]] std::vector<ActionLabel> labels() const override { return labels_; }

    void describe(std::size_t component, Local local, Behaviour& out) override;
    void receive(std::size_t component, Local local, Packet message,
                 std::vector<Local>& out) override;

    [[nodiscard]] Action action(Label label) const { return Action(Term(actions_[label])); }
    [[nodiscard]] const Topology& topology() const { return topology_; }
    [[nodiscard]] Process term(std::size_t component, Local local) const {
        return locals_[component][local].term;
    }
    /// Whether some local state found so far is itself a composition.
    [[nodiscard]] bool has_forked() const { return has_forked_; }

private:
    /// One channel of one leaf.
    struct Port {
        Topology::ChannelPath route;
        Wire wire;
    };
    struct Listener {
        Wire wire;
        std::uint32_t port;
        Move move;
    };
    struct LocalState {
        Process term;
        /// Its inputs in `listeners_`, sorted by wire.
        std::uint32_t first = 0;
        std::uint32_t last = 0;
    };

    std::uint32_t port_of(std::size_t component, Term channel);
    Local local_of(std::size_t component, Process target);
    Label label_for(Action action, Term outside);

    Program& program_;
    Terms& terms_;
    Topology topology_;
    std::vector<Array<LocalState>> locals_;
    KeyNumbering local_keys_;
    Array<Local> local_numbers_;
    KeyNumbering port_keys_;
    std::vector<Port> ports_;
    KeyNumbering wires_;
    KeyNumbering messages_;
    Array<Listener> listeners_;
    /// Each by label.
    std::vector<ActionLabel> labels_;
    KeyNumbering actions_;
    bool has_forked_ = false;
};

}  // namespace ccs
