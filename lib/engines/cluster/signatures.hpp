#pragma once

#include "base/numbering.hpp"
#include "ccs/relation.hpp"
#include "engines/cluster/graph.hpp"

namespace ccs::cluster {

/// The signatures of one round of refinement. A state's signature is the set of its edges, each
/// with the block of its target. Under branching bisimilarity a silent step within a block is
/// *inert*: it is left out, and the state inherits the signature of its target instead.
///
/// Only the *dirty* states have one: those for which it names a block that is new. That alone tells
/// them from the others of their blocks, so a step to one of those is not inert.
class Signatures {
public:
    /// All states start dirty. `blocks` has the block of each, and the edges those of their
    /// targets.
    Signatures(const Graph& graph, std::span<const Word> blocks, Relation relation, Crew& crew);

    /// Makes a state dirty for the next round.
    void touch(State state) {
        if ((flags_[state] & (is_dirty | is_alone)) == 0) {
            flags_[state] |= is_dirty;
            dirty_.push_back(state);
        }
    }
    /// It is the only state of its block, and is never looked at again.
    void retire(State state) { flags_[state] |= is_alone; }
    [[nodiscard]] bool has_dirty() const { return !dirty_.empty(); }

    /// Gives the dirty states, which are then clean again.
    Array<State> start_round();
    /// Appends a dirty state's block, and then its signature in order. Any thread may call it.
    void write(State state, Array<Word>& out) const;

    /// After the last round: whether a run of inert steps from the state can go on for ever.
    [[nodiscard]] bool diverges(State state) const;

private:
    static constexpr std::uint8_t is_dirty = 1;
    static constexpr std::uint8_t is_alone = 2;
    static constexpr std::uint8_t has_clean_step = 4;
    static constexpr std::uint8_t is_cyclic = 8;
    static constexpr std::uint8_t is_queued = 16;

    [[nodiscard]] bool is_inert(Word where) const;
    void sort_dirty();
    void spread_dirt();
    void inherit();
    void pass_back(State state);
    /// False if it adds nothing.
    bool add_to_heritage(State state, std::span<const Word> signature);
    void drop_unused_heritages();

    const Graph& graph_;
    std::span<const Word> blocks_;
    bool is_branching_;
    bool sees_divergence_;
    Crew& crew_;
    Array<std::uint8_t> flags_;
    Array<State> dirty_;
    /// By state: its inert steps whose targets have yet to tell their signatures, and what it has
    /// inherited so far.
    Array<std::uint32_t> awaited_;
    Array<std::uint32_t> heritage_of_;
    SequenceNumbering<Word> heritages_;
    /// The words in those, and how many were in use when that was last looked at.
    std::size_t heritage_words_ = 0;
    std::size_t used_words_ = 0;
    Array<Word> scratch_;
};

}  // namespace ccs::cluster
