#pragma once

#include <atomic>
#include <vector>

#include "engines/explicit/fork_tables.hpp"
#include "engines/explicit/repacker.hpp"
#include "engines/extent.hpp"

namespace ccs {

/// Builds the reachable product of some components, breadth first and a batch at a time.
/// State 0 is the initial one. The result does not depend on the number of threads.
class Generator {
public:
    enum class Keep : std::uint8_t {
        counts,
        /// The transitions of the latest batch alone.
        batch,
        transitions,
        /// A transition for each way to make it, whose label is an index into `attributed()`.
        movers,
    };

    Generator(Network& network, Budget& budget, Keep keep = Keep::transitions);
    /// It changes to `ForkTables` once there are so many forked local states. The states keep their
    /// numbers, and the movers of a transition are then not known.
    Generator(TermNetwork& network, Keep keep, std::size_t most_forked = 4096);

    /// Expands the next batch. If it throws, what was built before can still be read.
    void advance();
    [[nodiscard]] bool is_complete() const { return expanded_ == states(); }

    [[nodiscard]] std::size_t states() const { return table_.size(); }
    /// The states below this number have all their transitions, and the others none yet.
    [[nodiscard]] std::size_t expanded() const { return expanded_; }
    [[nodiscard]] std::size_t transitions() const { return transitions_ - repeats_; }
    [[nodiscard]] Extent size() const { return {states(), transitions(), false, !is_complete()}; }
    [[nodiscard]] Message report() const {
        return say(Say::generated, network_.size(), states(), transitions(), is_complete());
    }
    /// The state that was being worked out when the components threw.
    [[nodiscard]] State faulty() const { return faulty_; }

    /// What has been built so far. It is good until the next `advance`.
    const Lts& explored();
    /// The whole system. Afterwards only `locals` may be asked for.
    Lts take();
    /// Under `Keep::batch`: the edges of the states that were expanded last, the first as state 0.
    [[nodiscard]] const Lts& batch() const { return lts_; }
    [[nodiscard]] const std::vector<StepTables::Attributed>& attributed() const {
        return tables_.attributed();
    }

    [[nodiscard]] std::vector<Local> locals(State state) const;
    /// Works out the edges of an expanded state again.
    [[nodiscard]] std::vector<Edge> edges_of(State state);

private:
    std::span<Chunk> plan_batch();
    void expand_batch(std::span<Chunk> chunks);
    void expand_chunk(Chunk& chunk) const;
    void learn(State state);
    [[nodiscard]] bool fits() const;
    void repack();
    void change_to_forks();
    void count_repeats(const Chunk& chunk);
    void store_edges(std::span<Chunk> chunks, std::size_t edges_after);

    Network& network_;
    Budget& budget_;
    Keep keep_;
    StepTables tables_;
    Layout layout_;
    StateTable table_;
    TermNetwork* forking_ = nullptr;
    std::size_t most_forked_ = 0;
    std::unique_ptr<ForkTables> forks_;
    ForkTables::Shape shape_;
    std::vector<Chunk> chunks_;
    Lts lts_;
    std::size_t expanded_ = 0;
    std::size_t transitions_ = 0;
    /// Those that differ from another only in their movers.
    std::atomic<std::size_t> repeats_ = 0;
    std::size_t batch_size_ = 1;
    Repacker repacker_;
    State faulty_ = no_state;
};

}  // namespace ccs
