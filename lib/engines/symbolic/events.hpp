#pragma once

#include <deque>
#include <optional>
#include <vector>

#include "network/term_network.hpp"

namespace ccs {

/// The lower half of a handshake: twice the message, and one more if the lower component sends it.
using Event = Id<struct EventSort>;
inline constexpr Event no_event{none};

enum class Direction : std::uint8_t { forward, backward };

/// The moves of a network, arranged by levels. A step belongs to the higher of its components, and
/// names the event that some component below must answer. Local states are described as they are
/// found in reachable states, so one that only its partners bound stays bounded.
class Events {
public:
    struct LevelMove {
        Event event;
        Label label;
        Local target;
    };
    struct Answer {
        Event event;
        Local target;
        auto operator<=>(const Answer&) const = default;
    };
    /// A local state that has a fault. It is taken to have no moves.
    struct Fault {
        std::size_t level;
        Local local;
        InputError error;
    };

    /// `order` has the component of each level. The moves are those of `moving`, which is the
    /// network itself or has its labels.
    Events(TermNetwork& network, Network& moving, std::vector<std::uint32_t> order);

    [[nodiscard]] TermNetwork& network() const { return network_; }
    [[nodiscard]] std::size_t depth() const { return order_.size(); }
    [[nodiscard]] std::size_t component(std::size_t level) const { return order_[level]; }
    [[nodiscard]] std::size_t described() const { return described_; }
    [[nodiscard]] const std::optional<Fault>& fault() const { return fault_; }

    /// Must be called for a local state before it is put into a set.
    void confirm(std::size_t level, Local local) {
        if (local >= levels_[level].size() || !levels_[level][local].is_described) {
            describe(level, local);
        }
    }
    /// These stay good while lower levels are asked about. Backward they have only what has been
    /// asked forward, before the first question backward.
    std::span<const LevelMove> moves(Direction direction, std::size_t level, Local local);
    std::span<const Answer> answers(Direction direction, Event event, std::size_t level,
                                    Local local);
    /// No component below this level answers the event.
    [[nodiscard]] std::size_t bottom(Event event) const {
        const Route& route = routes_[event / 2];
        return event % 2 == 1 ? route.sender : wires_[route.wire].lowest_listener;
    }

    [[nodiscard]] std::size_t locals(std::size_t level) const { return levels_[level].size(); }
    [[nodiscard]] bool is_confirmed(std::size_t level, Local local) const {
        return levels_[level][local].is_described;
    }
    /// All that a local state is known to do as the lower side of a handshake.
    [[nodiscard]] std::span<const Answer> known_answers(std::size_t level, Local local) const {
        return levels_[level][local].answers;
    }

private:
    struct Entry {
        bool is_described = false;
        /// The `version_` for which `moves` was made.
        std::uint32_t version = none;
        std::vector<Offer> offers;
        std::vector<Wire> listens;
        /// The messages whose receptions are among the answers. Both are sorted.
        std::vector<Packet> asked;
        std::vector<Answer> answers;
        std::vector<LevelMove> moves;
        std::vector<Answer> answers_back;
        std::vector<LevelMove> moves_back;
    };
    struct Route {
        std::uint32_t sender = none;
        Wire wire;
    };
    struct WireUsers {
        std::vector<Packet> messages;
        std::uint32_t lowest_listener = 0;
    };

    void describe(std::size_t level, Local local);
    WireUsers& users(Wire wire);
    std::span<const Answer> receptions(Packet message, std::size_t level, Local local);
    void list_moves(std::size_t level, Local local);
    void turn_round();

    TermNetwork& network_;
    Network& moving_;
    Budget& budget_;
    std::vector<std::uint32_t> order_;
    std::vector<std::deque<Entry>> levels_;
    /// By message.
    Array<Route> routes_;
    std::vector<WireUsers> wires_;
    /// Rises whenever a local state may have gained a partner.
    std::uint32_t version_ = 0;
    std::size_t described_ = 0;
    bool is_turned_ = false;
    std::optional<Fault> fault_;
};

}  // namespace ccs
