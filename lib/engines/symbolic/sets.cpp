#include "engines/symbolic/sets.hpp"

#include <algorithm>
#include <unordered_map>

#include "base/stack.hpp"
#include "engines/symbolic/count.hpp"
#include "engines/symbolic/order.hpp"
#include "engines/symbolic/recurrence.hpp"

namespace ccs {
namespace {

Set restricted(Forest& forest, Set set, std::size_t level, Local local,
               std::unordered_map<Set, Set>& done) {
    if (const auto known = done.find(set); known != done.end()) {
        return known->second;
    }
    check_stack();
    const std::size_t start = forest.mark();
    for (std::size_t at = 0; at < forest.width(set); ++at) {
        const Branch branch = forest.branch(set, at);
        if (level > 0) {
            forest.add(branch.local, restricted(forest, branch.rest, level - 1, local, done));
        } else if (branch.local == local) {
            forest.add(local, branch.rest);
        }
    }
    return done[set] = forest.close(start);
}

}  // namespace

Sets::Sets(TermNetwork& network, Network& moving)
    : budget_(network.program().terms.budget()),
      network_(network),
      events_(network, moving, order_of_levels(network)),
      forest_(budget_),
      images_(forest_, events_, budget_) {}

void Sets::start_turn(std::uint64_t work) {
    forest_.collect(journal_);
    next_ = 0;
    deadline_ = 0;
    turn_ = work;
}

// The turn is counted from the first operation that is not in the journal, so each makes headway.
template <typename Work>
Set Sets::journalled(Work work) {
    if (next_ + (is_partial_ ? 1 : 0) < journal_.size()) {
        return journal_[next_++];
    }
    deadline_ = deadline_ == 0 ? budget_.work() + turn_ : deadline_;
    if (budget_.work() > deadline_) {
        throw Pause();
    }
    const Set result = work();
    journal_.resize(next_++);
    journal_.push_back(result);
    if (is_partial_) {
        throw Pause();
    }
    return result;
}

Set Sets::just(const Point& state) {
    return journalled([&] { return forest_.just(state); });
}

Set Sets::unite(Set one, Set other) {
    return journalled([&] { return forest_.unite(one, other); });
}

Set Sets::meet(Set one, Set other) {
    return journalled([&] { return forest_.meet(one, other); });
}

Set Sets::minus(Set one, Set other) {
    return journalled([&] { return forest_.minus(one, other); });
}

Set Sets::image(Kind kind, const Filter& filter, Set set, Set constraint) {
    return journalled([&] {
        const Set result =
            images_.of(kind, filter, is_partial_ ? journal_.back() : set, constraint, deadline_);
        is_partial_ = images_.has_stopped();
        return result;
    });
}

Set Sets::where(Set set, std::size_t level, Local local) {
    return journalled([&] {
        std::unordered_map<Set, Set> done;
        return restricted(forest_, set, level, local, done);
    });
}

bool Sets::is_larger(Set set, std::uint64_t states) {
    return journalled([&] {
               return estimate_states(forest_, set, budget_) > static_cast<double>(states)
                          ? anything
                          : nothing;
           }) == anything;
}

bool Sets::may_recur(Set set, const Filter& filter) {
    return journalled([&] {
               return ccs::may_recur(forest_, events_, images_, set, filter, budget_) ? anything
                                                                                      : nothing;
           }) == anything;
}

double Sets::unfinished_size() const {
    return is_partial_ ? estimate_states(forest_, journal_.back(), budget_) : 0;
}

Extent Sets::count(Set reachable) {
    return count_exactly(forest_, events_, images_, reachable, budget_);
}

Process Sets::term_of(const Point& state) const {
    std::vector<Term> leaves(depth());
    for (std::size_t level = 0; level < depth(); ++level) {
        leaves[events_.component(level)] = network_.term(events_.component(level), state[level]);
    }
    return network_.topology().assemble(leaves);
}

Focus Sets::focus_on(const Point& state, std::size_t upper, std::size_t lower) const {
    const Terms& terms = network_.program().terms;
    Focus focus;
    for (std::size_t side = 0; side < (upper == lower ? 1 : 2); ++side) {
        const std::size_t mover = events_.component(side == 0 ? upper : lower);
        for (std::size_t level = 0; level < depth(); ++level) {
            const std::size_t component = events_.component(level);
            const std::uint32_t width = terms.width(network_.term(component, state[level]));
            focus.at(side).first += component < mover ? width : 0;
            focus.at(side).count += component == mover ? width : 0;
        }
    }
    return focus;
}

std::vector<Sets::Change> Sets::steps_back(const Point& state, const Filter& filter) {
    std::vector<Change> changes;
    const bool takes_handshakes = images_.selects(filter, tau);
    for (std::uint32_t upper = 0; upper < depth(); ++upper) {
        for (const Events::LevelMove& move :
             events_.moves(Direction::backward, upper, state[upper])) {
            budget_.spend(move.event == no_event ? 2
                                                 : 1 + (events_.bottom(move.event) - upper) / 4);
            if (move.event == no_event && images_.selects(filter, move.label)) {
                changes.push_back({{{upper, move.target}, {upper, move.target}}});
            }
            for (std::uint32_t lower = upper + 1;
                 takes_handshakes && move.event != no_event && lower <= events_.bottom(move.event);
                 ++lower) {
                for (const Events::Answer& answer :
                     events_.answers(Direction::backward, move.event, lower, state[lower])) {
                    changes.push_back({{{upper, move.target}, {lower, answer.target}}});
                }
            }
        }
    }
    return changes;
}

RunStep Sets::step(const Point& from, const Point& to, const Filter& filter) {
    std::vector<std::size_t> changed;
    for (std::size_t level = 0; level < depth(); ++level) {
        if (from[level] != to[level]) {
            changed.push_back(level);
        }
    }
    const auto fits = [&](std::size_t upper, std::size_t lower) {
        const auto moves = [&](std::size_t level) { return level == upper || level == lower; };
        return std::ranges::all_of(changed, moves) && (filter.mover == none || moves(filter.mover));
    };
    for (std::size_t upper = 0; upper < depth(); ++upper) {
        for (const Events::LevelMove& move :
             events_.moves(Direction::forward, upper, from[upper])) {
            if (move.target != to[upper] || !images_.selects(filter, move.label)) {
                continue;
            }
            if (move.event == no_event && fits(upper, upper)) {
                return {network_.label(move.label), term_of(to), focus_on(from, upper, upper)};
            }
            for (std::size_t lower = upper + 1; move.event != no_event && lower < depth();
                 ++lower) {
                if (fits(upper, lower) &&
                    std::ranges::count(
                        events_.answers(Direction::forward, move.event, lower, from[lower]),
                        Events::Answer{move.event, to[lower]}) != 0) {
                    return {network_.label(tau), term_of(to), focus_on(from, upper, lower)};
                }
            }
        }
    }
    throw std::logic_error("a run of the diagrams is not one of the process");
}

}  // namespace ccs
