#pragma once

#include "base/numbering.hpp"
#include "lts/lts.hpp"

namespace ccs {

/// A block of a partition that is being refined.
using Block = Id<struct BlockSort>;

/// The label of a silent loop where it stands for divergence.
inline constexpr Label divergence{none - 1};

/// Which moves of a state count when it is compared with another.
enum class Observation : std::uint8_t {
    /// Single steps.
    strong,
    /// A step after silent steps within the block, summed up inductively (see `Signatures`).
    branching,
    /// The same moves, listed in full. It is slower, but a round goes exactly one move deeper.
    branching_in_full,
    /// Silent steps, an action and silent steps again; or silent steps alone.
    weak,
};

/// What is being refined. Unless the observation is strong, silent cycles must have been
/// collapsed, so that only a state's own silent loop is left of them.
struct ObservedLts {
    const Lts& lts;
    Observation observation;
    /// Whether such a loop is observed.
    bool sees_divergence = false;
    /// For `branching`: the states, each after those that it reaches silently.
    std::span<const State> order = {};
};

/// Lists the moves of a state that an observation counts, without storing any.
class MoveFinder {
public:
    explicit MoveFinder(const ObservedLts& observed) : observed_(observed), lts_(observed.lts) {}

    /// The weak moves, sorted by label. The span is good until the next call.
    std::span<const Edge> weak_moves(State state);
    /// The states that `state` reaches by silent steps to states that `stays` accepts, itself
    /// first.
    template <typename Stays>
    std::span<const Edge> silent_region(State state, Stays stays) {
        found_.clear();
        start_search();
        visit({tau, state});
        close(0, stays);
        return found_;
    }
    /// The label of an edge, or `divergence` or `none` for a silent loop.
    [[nodiscard]] Label observed(State source, const Edge& edge) const {
        if (edge.label != tau || edge.target != source) {
            return edge.label;
        }
        return observed_.sees_divergence ? divergence : Label(none);
    }

private:
    void start_search();
    void visit(const Edge& move) {
        if (std::exchange(seen_[move.target], search_) != search_) {
            found_.push_back(move);
        }
    }
    template <typename Stays>
    void close(std::size_t from, Stays stays) {
        for (; from < found_.size(); ++from) {
            const Edge move = found_[from];
            for (const Edge& edge : lts_.out(move.target)) {
                if (edge.label == tau && stays(edge.target)) {
                    visit({move.label, edge.target});
                }
            }
        }
    }

    ObservedLts observed_;
    const Lts& lts_;
    Array<std::uint32_t> seen_;
    std::uint32_t search_ = 0;
    Array<Edge> found_;
    Array<Edge> visible_;
};

/// Sorts the states of one block into parts with equal signatures. A signature is the set of pairs
/// of a label and the block that it leads to. One object serves one thread.
///
/// Branching signatures are inductive, after Martens and Laveaux: a silent step within the block
/// counts as a pair of its own, unless the state can do nothing that its successor cannot, in which
/// case it joins that successor. So no state copies its successors' pairs.
class Signatures {
public:
    /// `part_of` is `none` for every state outside a call of `classify`.
    Signatures(const ObservedLts& observed, const Block* block_of, std::uint32_t* part_of,
               const Budget& budget)
        : observed_(observed),
          block_of_(block_of),
          part_of_(part_of),
          budget_(budget),
          finder_(observed),
          table_(budget) {}

    /// Fills in `part_of` with numbers from 0, and gives how many there are.
    std::size_t classify(std::span<const State> states);
    /// The edges looked at since the last call.
    std::size_t take_work() { return std::exchange(work_, 0); }

private:
    std::uint32_t inductive_part(State state);
    std::uint32_t listed_part(State state);
    void list(State state);

    ObservedLts observed_;
    const Block* block_of_;
    std::uint32_t* part_of_;
    const Budget& budget_;
    MoveFinder finder_;
    Array<std::uint64_t> pairs_;
    SequenceNumbering<std::uint64_t> table_;
    std::size_t stored_ = 0;
    /// For each part, its first state.
    Array<State> founders_;
    std::size_t work_ = 0;
    std::size_t unchecked_ = 0;
};

}  // namespace ccs
