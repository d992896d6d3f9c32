#pragma once

#include <bit>

#include "ccs/result.hpp"
#include "engines/cluster/crew.hpp"

namespace ccs::cluster {

/// An edge as one word: its label in as few bits as there must be, and below it a state or a block.
/// So a silent one is just its target.
class Arcs {
public:
    Arcs() = default;
    explicit Arcs(std::size_t labels) : shift_(64 - std::bit_width(labels)) {}

    [[nodiscard]] Word arc(Word label, Word target) const { return (label << shift_) | target; }
    [[nodiscard]] Label label(Word arc) const { return Label(arc >> shift_); }
    [[nodiscard]] Word target(Word arc) const { return arc & ((Word{1} << shift_) - 1); }
    /// Throws unless there is room for so many targets.
    void check_targets(Word count) const;
    /// No edge has its label.
    static constexpr Word unused = UINT64_MAX;

private:
    unsigned shift_ = 63;
};

/// One rank's part of a system whose states are numbered from 0 across all ranks.
struct Rows {
    /// Of the whole.
    Size size;
    Arcs code;
    /// By state.
    Array<Word> numbers;
    Array<std::uint64_t> starts;
    Array<std::uint32_t> degrees;
    Array<Word> arcs;

    [[nodiscard]] std::span<const Word> of(State state) const {
        return arcs.slice(starts[state], starts[state] + degrees[state]);
    }
};

/// Takes a system at the leader, a state at a time.
class Sink {
public:
    virtual ~Sink() = default;
    virtual void start(const Size& size, const Arcs& code) = 0;
    virtual void take(std::span<const Word> arcs) = 0;
};

/// Hands the states to the leader's sink in the order of their numbers. No rank holds more than a
/// batch of the others'.
void stream(const Rows& rows, Crew& crew, Sink* sink);

/// The place of each key among those of all ranks, which all differ. The first halves are from
/// `low` up to `high`.
[[nodiscard]] Array<Word> places_of(std::span<const std::array<Word, 2>> keys, Word low, Word high,
                                    Crew& crew);

}  // namespace ccs::cluster
