#pragma once

#include <memory>
#include <optional>

#include "ccs/relation.hpp"
#include "ccs/result.hpp"
#include "engines/explicit/generator.hpp"
#include "network/network.hpp"

namespace ccs {

/// What is wanted of a network's transition system.
struct Task {
    /// Any system that is related to it by this will do. Without one, only the system itself.
    std::optional<Relation> preserved = {};
    Generator::Keep keep = Generator::Keep::transitions;
    /// Above 1 where a reduction seldom pays. The work of engines that reduce then counts so many
    /// times, and they get that much less.
    unsigned reluctance = 1;
};

/// One way to build a system for a network. It works in short turns, so that others can be run
/// beside it, and counts its work with the budget.
class Engine {
public:
    enum class Standing : std::uint8_t { running, done, given_up };

    virtual ~Engine() = default;

    /// Takes one turn. It may throw a fault of the model, or a limit.
    virtual void advance() = 0;
    [[nodiscard]] virtual Standing standing() const = 0;
    /// What it has done, or why it has given up, for `--verbose`.
    [[nodiscard]] virtual Message report() const = 0;

    /// These are asked of an engine that is done, and of the portfolio's first at any time.
    [[nodiscard]] virtual Size size() const = 0;
    /// The states from `known()` on have not been expanded.
    virtual const Lts& system() = 0;
    [[nodiscard]] virtual std::size_t known() const = 0;
    virtual Lts take() = 0;
    /// If the states of its system are the network's own, what tells their local states.
    [[nodiscard]] virtual Generator* generator() { return nullptr; }
};

/// What an engine is made from.
struct Job {
    /// Whoever explores it adds to its local states, so only the first engine may.
    Network& network;
    NetworkMaker make_network;
    Task task;
    Budget& budget;
};

}  // namespace ccs
