#pragma once

#include <array>
#include <vector>

#include "engines/explicit/state_table.hpp"

namespace ccs {

/// Builds the reachable product of some components, breadth first and a batch at a time.
/// State 0 is the initial one. The result does not depend on the number of threads.
class Generator {
public:
    enum class Keep : std::uint8_t { counts, transitions };

    /// A transition, with the one or two components that make it.
    struct Movers {
        Edge edge;
        std::array<std::uint32_t, 2> components;
    };

    Generator(Network& network, Budget& budget, Keep keep = Keep::transitions);

    /// Expands the next batch. If it throws, what was built before can still be read.
    void advance();
    [[nodiscard]] bool is_complete() const { return expanded_ == states(); }

    [[nodiscard]] std::size_t states() const { return table_.size(); }
    /// The states below this number have all their transitions, and the others none yet.
    [[nodiscard]] std::size_t expanded() const { return expanded_; }
    [[nodiscard]] std::size_t transitions() const { return transitions_; }
    /// The state that was being worked out when the components threw.
    [[nodiscard]] State faulty() const { return faulty_; }

    /// What has been built so far. It is good until the next `advance`.
    const Lts& explored();
    /// The whole system. Afterwards only `locals` may be asked for.
    Lts take();

    [[nodiscard]] std::vector<Local> locals(State state) const;
    /// Every way in which an expanded state moves. Several may give the same transition.
    [[nodiscard]] std::vector<Movers> movers(State state);

private:
    std::span<Chunk> plan_batch();
    void expand_batch(std::span<Chunk> chunks);
    void repack();
    void store_edges(std::span<Chunk> chunks, std::size_t successors);

    Network& network_;
    Budget& budget_;
    Keep keep_;
    StepTables tables_;
    StateTable table_;
    std::vector<Chunk> chunks_;
    Lts lts_;
    std::size_t expanded_ = 0;
    std::size_t transitions_ = 0;
    std::size_t batch_size_ = 1;
    std::size_t repacked_ = 0;
    unsigned spare_bits_ = 0;
    State faulty_ = no_state;
};

}  // namespace ccs
