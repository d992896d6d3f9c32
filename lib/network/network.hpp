#pragma once

#include <vector>

#include "lts/lts.hpp"

namespace ccs {

/// A state of one component. Each component starts in local state 0.
using Local = std::uint32_t;
/// Something that a component can send to one other, such as a value on a channel.
using Packet = Id<struct PacketSort>;
/// Messages travel on wires, and only a component that listens on a wire is asked about them.
using Wire = Id<struct WireSort>;

inline constexpr Packet no_message{none};

/// A move of one component: alone under a label, or as the sender in a silent handshake.
struct Offer {
    Label label;
    Packet message;
    Local target;
    /// If it is an action on a channel: twice the wire, and one more if it sends.
    std::uint32_t end = none;
};

struct Behaviour {
    std::vector<Offer> offers;
    std::vector<Wire> listens;
    /// In a timed network, what it is one tick later.
    Local later = 0;
};

/// A fixed number of components that run side by side. Their local states are discovered as they
/// are asked for, since a component's values may be bounded only by its partners.
class Network {
public:
    Network() = default;
    Network(const Network&) = delete;
    Network& operator=(const Network&) = delete;
    virtual ~Network() = default;

    [[nodiscard]] virtual std::size_t size() const = 0;
    /// How many local states of the component have been named so far.
    [[nodiscard]] virtual std::size_t known(std::size_t component) const = 0;
    [[nodiscard]] virtual Wire wire_of(Packet message) const = 0;
    [[nodiscard]] virtual std::vector<ActionLabel> labels() const = 0;
    /// The label of the step that all components take together wherever none is silent, or `none`.
    [[nodiscard]] virtual Label tick() const { return Label(none); }

    /// Appends what the local state can do. Throws if the model has a fault there.
    virtual void describe(std::size_t component, Local local, Behaviour& out) = 0;
    /// Appends the local states that a described one may reach by taking the message.
    virtual void receive(std::size_t component, Local local, Packet message,
                         std::vector<Local>& out) = 0;
};

}  // namespace ccs
