#pragma once

#include <vector>

#include "network/network.hpp"
#include "network/topology.hpp"

namespace ccs {

/// The leaves of a network as components. A local state is a settled term, whose moves come from
/// the plain rules; one that forks simply stays a larger term.
class TermNetwork final : public Network {
public:
    /// Unless the leaves are whole, local states of one component can also talk to each other.
    TermNetwork(Program& program, Process process,
                Topology::Leaves leaves = Topology::Leaves::whole);

    /// From now on, the labels that it accepts are `tau`.
    void hide(std::function<bool(const ActionLabel&)> is_hidden) {
        is_hidden_ = std::move(is_hidden);
    }

    [[nodiscard]] std::size_t size() const override { return topology_.size(); }
    [[nodiscard]] std::size_t known(std::size_t component) const override {
        return locals_[component].size();
    }
    [[nodiscard]] Wire wire_of(Packet message) const override {
        return ports_[high_half(messages_[message])].wire;
    }
    [[nodiscard]] std::vector<ActionLabel> labels() const override { return labels_; }
    [[nodiscard]] Label tick() const override { return tick_; }

    void describe(std::size_t component, Local local, Behaviour& out) override;
    void receive(std::size_t component, Local local, Packet message,
                 std::vector<Local>& out) override;

    [[nodiscard]] Program& program() const { return program_; }
    [[nodiscard]] std::size_t label_count() const { return labels_.size(); }
    [[nodiscard]] const ActionLabel& label(Label label) const { return labels_[label]; }
    [[nodiscard]] Action action(Label label) const { return Action(Term(actions_[label])); }
    [[nodiscard]] const Topology& topology() const { return topology_; }
    [[nodiscard]] Process term(std::size_t component, Local local) const {
        return locals_[component][local].term;
    }

    /// The process that these local states make.
    [[nodiscard]] Process assemble(std::span<const Local> locals) const;

    /// Whether some local state found so far is itself a composition.
    [[nodiscard]] bool has_forked() const { return widest_ > 1; }
    /// How many local states are compositions with nothing round them, and the most components that
    /// any local state has.
    [[nodiscard]] std::size_t forked() const { return forked_; }
    [[nodiscard]] std::size_t widest() const { return widest_; }
    [[nodiscard]] Process process() const { return process_; }
    /// For an action as the environment sees it.
    Label label_for(Action seen);

    Local local_of(std::size_t component, Process target);

    /// The end of a wire that an input or an output is plugged into, as in an `Offer`.
    std::uint32_t end_of(std::size_t component, Term channel, bool is_output);
    /// The same with the name of the wire's channel, without its indices, in place of the wire.
    [[nodiscard]] std::uint32_t family_of(std::uint32_t end) const {
        return 2 * terms_.name(Term(low_half(wires_[end / 2]))) + end % 2;
    }
    [[nodiscard]] std::size_t wires() const { return wires_.size(); }
    /// Whether an action on the wire can also happen with no partner.
    [[nodiscard]] bool is_open(Wire wire) const { return is_open_[wire]; }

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
    Label label_for(Action action, Term outside);

    Program& program_;
    Terms& terms_;
    Process process_;
    Topology topology_;
    std::vector<Array<LocalState>> locals_;

    KeyNumbering local_keys_;
    Array<Local> local_numbers_;
    KeyNumbering port_keys_;
    std::vector<Port> ports_;
    KeyNumbering wires_;
    std::vector<bool> is_open_;
    KeyNumbering messages_;
    Array<Listener> listeners_;
    /// Each by label.
    std::vector<ActionLabel> labels_;
    KeyNumbering actions_;
    std::function<bool(const ActionLabel&)> is_hidden_;
    Label tick_{none};
    std::size_t forked_ = 0;
    std::size_t widest_ = 0;
};

}  // namespace ccs
