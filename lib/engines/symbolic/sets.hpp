#pragma once

#include "engines/extent.hpp"
#include "engines/symbolic/images.hpp"
#include "network/run.hpp"

namespace ccs {

/// The operations on sets of a network's states, for work that is done in turns.
///
/// The algorithms are written as if they ran to their end. When a turn is over, an operation throws
/// `Pause`, and the next turn starts the algorithm again. The results of its operations are kept in
/// a journal, in order, so it is soon back where it was. The journal is also all that the forest
/// must keep.
class Sets {
public:
    struct Pause {};
    using Kind = Images::Kind;
    /// Local states, by level.
    using Point = std::vector<Local>;

    /// The states and steps are those of `moving`. Only if that is the network itself are they the
    /// process's own.
    Sets(TermNetwork& network, Network& moving);

    /// Starts a turn of about so much work.
    void start_turn(std::uint64_t work);
    /// Makes way for another algorithm.
    void clear_journal() {
        journal_.clear();
        is_partial_ = false;
    }

    [[nodiscard]] std::size_t depth() const { return events_.depth(); }
    [[nodiscard]] Point initial() const { return Point(depth(), 0); }

    Set just(const Point& state);
    Set unite(Set one, Set other);
    Set meet(Set one, Set other);
    Set minus(Set one, Set other);
    Set image(Kind kind, const Filter& filter, Set set, Set constraint = anything);
    /// The states of the set in which this level has this local state.
    Set where(Set set, std::size_t level, Local local);
    /// Whether the steps of the filter may go on for ever within the set. False is certain.
    bool may_recur(Set set, const Filter& filter);
    bool is_larger(Set set, std::uint64_t states);
    [[nodiscard]] bool has(Set set, const Point& state) const { return forest_.has(set, state); }
    [[nodiscard]] Point any_of(Set set) const { return forest_.least(set); }

    /// The new local states of one or two levels.
    using Change = std::array<std::pair<std::uint32_t, Local>, 2>;
    /// What leads from a state to each that may come before it.
    std::vector<Change> steps_back(const Point& state, const Filter& filter);
    /// A step of the process that the filter selects, from one state to the other.
    RunStep step(const Point& from, const Point& to, const Filter& filter);
    Extent count(Set reachable);

    /// About how many states the closure has that was last paused, or 0.
    [[nodiscard]] double unfinished_size() const;
    [[nodiscard]] const Events& events() const { return events_; }
    [[nodiscard]] std::size_t nodes_made() const { return forest_.nodes_made(); }

private:
    template <typename Work>
    Set journalled(Work work);
    [[nodiscard]] Focus focus_on(const Point& state, std::size_t upper, std::size_t lower) const;
    [[nodiscard]] Process term_of(const Point& state) const;

    Budget& budget_;
    TermNetwork& network_;
    Events events_;
    Forest forest_;
    Images images_;
    std::vector<Set> journal_;
    std::size_t next_ = 0;
    /// The last entry is as far as a closure has come.
    bool is_partial_ = false;
    std::uint64_t turn_ = 0;
    std::uint64_t deadline_ = 0;
};

}  // namespace ccs
