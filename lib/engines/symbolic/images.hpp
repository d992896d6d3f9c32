#pragma once

#include <deque>

#include "engines/symbolic/events.hpp"
#include "engines/symbolic/forest.hpp"
#include "logic/formula_graph.hpp"

namespace ccs {

/// Which steps are taken.
struct Filter {
    /// Those with a label in one of these.
    std::vector<LabelSet> labels = {every_label()};
    /// If it is not `none`, only those in which the component of this level takes part.
    std::uint32_t mover = none;
    /// If it is not `none`, only those whose higher component has this level.
    std::uint32_t top = none;

    bool operator==(const Filter&) const = default;
};

/// Takes the steps of a network on whole sets of states.
///
/// A closure is worked out by saturation (Ciardo, Lüttgen and Siminiceanu): each node is closed
/// under the steps of its level and those below before it is kept, so no diagram of a half-done
/// search by breadth is ever made. The constraint is carried along after Zhao and Ciardo.
class Images {
public:
    enum class Kind : std::uint8_t {
        successors,
        predecessors,
        /// Those of the states themselves that have a step.
        enabled,
        /// Those that have a step which changes nothing.
        looping,
        /// The closures.
        descendants,
        ancestors,
    };

    Images(Forest& forest, Events& events, Budget& budget)
        : forest_(forest), events_(events), budget_(budget), workbenches_(events.depth()) {}

    /// `set` lies within `constraint`, and so does the result and every path to it. A closure stops
    /// early if the budget's work passes `deadline`. It then gives a part, from which it can go on.
    Set of(Kind kind, const Filter& filter, Set set, Set constraint, std::uint64_t deadline);
    [[nodiscard]] bool has_stopped() const { return has_stopped_; }

    [[nodiscard]] bool selects(const Filter& filter, Label label) const;

private:
    struct Context {
        Kind kind;
        Filter filter;
        Forest::Operation whole;
        /// By label.
        std::vector<std::uint8_t> selected = {};
        /// By twice the event, and one more if the mover is still to come.
        Array<Forest::Operation> firings = {};
    };
    /// The node that is being made at a level. There is never more than one.
    struct Workbench {
        /// By local state.
        Array<Set> rests;
        Array<std::uint8_t> is_queued;
        Array<Local> present;
        /// Those whose steps are still to be taken: a heap of those after `current`, and the
        /// others.
        Array<Local> queue;
        Array<Local> next_round;
        Local current = none;
    };

    [[nodiscard]] bool is_closure() const {
        return context_->kind == Kind::descendants || context_->kind == Kind::ancestors;
    }
    bool is_selected(Label label);
    bool must_stop();
    Set remembered(Forest::Operation operation, Set set, Set constraint, Set result);

    Set whole(std::size_t level, Set set, Set constraint);
    Set fire(std::size_t level, Set set, Set constraint, Event event, bool needs_mover);
    void take_moves(std::size_t level, Branch from, Set constraint);
    /// The local state that a move from `source` to `target` adds to, or `none`.
    [[nodiscard]] Local landing(Local source, Local target) const;
    Set carried(std::size_t level, Set rest, Set from, Set to);
    void add(std::size_t level, Local local, Set rest);
    Set finish(std::size_t level, Set constraint);

    Forest& forest_;
    Events& events_;
    Budget& budget_;
    std::deque<Context> contexts_;
    Context* context_ = nullptr;
    Direction direction_ = Direction::forward;
    Forest::Operation next_operation_ = Forest::first_free_operation;
    std::vector<Workbench> workbenches_;
    std::uint64_t deadline_ = 0;
    bool has_stopped_ = false;
};

}  // namespace ccs
