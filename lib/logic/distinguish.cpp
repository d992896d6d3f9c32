#include "logic/distinguish.hpp"

#include <algorithm>

#include "base/system.hpp"
#include "lts/graph.hpp"

namespace ccs {

using Shape = Reasons::Shape;

Distinguisher::Distinguisher(GameMoves& moves, Rounds rounds, bool is_one_sided, Reasons& reasons,
                             Budget& budget, std::size_t known)
    : moves_(moves),
      rounds_(std::move(rounds)),
      is_one_sided_(is_one_sided),
      reasons_(reasons),
      world_(moves.subject().lts, budget, known, false),
      checker_(reasons.formula(), world_) {}

Reason Distinguisher::apart(State left, State right) {
    if (const auto known = done_.find(pack(left, right)); known != done_.end()) {
        return known->second;
    }
    check_stack();
    std::optional<Reason> reason;
    if (moves_.subject().observation != Observation::branching_in_full) {
        reason = by_move(left, right);
    } else if (reason = by_branching_move(left, right, true, rounds_(left, right)); !reason) {
        reason =
            Reasons::negated(by_branching_move(right, left, false, rounds_(left, right)).value());
    }
    return done_.emplace(pack(left, right), *reason).first->second;
}

Reason Distinguisher::oriented(State state, State other, bool is_left) {
    return is_left ? apart(state, other) : Reasons::negated(apart(other, state));
}

Reason Distinguisher::apart_from_all(State state, std::vector<State> others, bool is_left) {
    std::ranges::stable_sort(others, std::greater<>(),
                             [&](State other) { return round(state, other, is_left); });
    std::vector<Reason> conjuncts;
    const auto rules_out = [&](State other, const Reason* but) {
        return std::ranges::any_of(conjuncts, [&](const Reason& each) {
            return &each != but && surely(Reasons::negated(each), other);
        });
    };
    for (const State other : others) {
        if (!rules_out(other, nullptr)) {
            conjuncts.push_back(oriented(state, other, is_left));
        }
    }
    // A later conjunct may have made an earlier one needless.
    for (Reason& conjunct : conjuncts) {
        if (conjuncts.size() > 1 &&
            std::ranges::all_of(others, [&](State other) { return rules_out(other, &conjunct); })) {
            conjunct = Reasons::truth;
        }
    }
    return reasons_.all(conjuncts);
}

Reason Distinguisher::by_move(State left, State right) {
    const std::uint32_t limit = rounds_(left, right);
    const std::array options = {moves_.options(left), moves_.options(right)};
    const Edge* best = nullptr;
    std::span<const Edge> best_answers;
    bool is_left = true;
    for (std::size_t side = 0; side < (is_one_sided_ ? 1 : 2); ++side) {
        const GameMoves::Options& defender = options.at(1 - side);
        for (const Edge& move : options.at(side).moves) {
            const std::span<const Edge> answers = defender.under(move.label);
            const auto parts_sooner = [&](const Edge& answer) {
                world_.budget.spend();
                return round(move.target, answer.target, side == 0) < limit;
            };
            if ((best == nullptr || answers.size() < best_answers.size()) &&
                defender.is_sure(move.label) && std::ranges::all_of(answers, parts_sooner)) {
                best = &move;
                best_answers = answers;
                is_left = side == 0;
            }
        }
    }
    if (best == nullptr) {
        throw std::logic_error("two states part, but no move tells them apart");
    }
    std::vector<State> others;
    std::ranges::transform(best_answers, std::back_inserter(others), &Edge::target);
    const Reason after = apart_from_all(best->target, others, is_left);
    Reason reason;
    if (best->label == divergence) {
        // A silent cycle from which `after` can be reached is an endless run that always can.
        const Reason reachable =
            after == Reasons::truth ? after : reasons_.make(Shape::weak_step, tau, {after});
        reason = reasons_.make(Shape::divergence, tau, {reachable});
    } else {
        reason =
            reasons_.make(moves_.is_weak() ? Shape::weak_step : Shape::step, best->label, {after});
    }
    return is_left ? reason : Reasons::negated(reason);
}

// The states were in one block until round `limit`. One of them can move silently within that
// block and then take a step that the other cannot match within it. The formula's guard holds
// along that way, and fails wherever the other could leave the block.
std::optional<Reason> Distinguisher::by_branching_move(State state, State other, bool is_left,
                                                       std::uint32_t limit) {
    const Lts& lts = world_.lts;
    MoveFinder finder(moves_.subject());
    const auto inside = [&](State each) { return rounds_(state, each) >= limit; };
    const auto steps_from = [&](State start) {
        std::vector<Transition> steps;
        for (const Edge& reached : finder.silent_region(start, inside)) {
            for (const Edge& edge : lts.out(reached.target)) {
                steps.push_back(
                    {reached.target, finder.observed(reached.target, edge), edge.target});
            }
        }
        world_.budget.spend(lts.size() / 16 + steps.size());
        return steps;
    };
    const std::vector<Transition> theirs = steps_from(other);
    for (const Transition& step : steps_from(state)) {
        const auto matches = [&](const Transition& answer) {
            world_.budget.spend();
            return answer.label == step.label && rounds_(step.target, answer.target) >= limit;
        };
        if (step.label == none || (step.label == tau && inside(step.target)) ||
            std::ranges::any_of(theirs, matches)) {
            continue;
        }
        std::vector<State> exits;
        std::vector<State> answers(step.label == tau ? 1 : 0, other);
        for (const Transition& answer : theirs) {
            if (answer.label == tau && !inside(answer.target)) {
                exits.push_back(answer.target);
            }
            if (answer.label == step.label) {
                answers.push_back(answer.target);
            }
        }
        std::vector<Reason> none_of_the_way = {
            Reasons::negated(apart_from_all(state, exits, is_left))};
        const Path way =
            shortest_path(
                lts, state, [&](State each) { return each == step.source; }, world_.budget,
                [&](const Edge& edge) { return edge.label == tau && inside(edge.target); })
                .value();
        for (const Transition& each : way) {
            if (surely(reasons_.all(none_of_the_way), each.target)) {
                none_of_the_way.push_back(
                    Reasons::negated(apart_from_all(each.target, exits, is_left)));
            }
        }
        const Reason guard = Reasons::negated(reasons_.all(none_of_the_way));
        return step.label == divergence
                   ? reasons_.make(Shape::divergence, tau, {guard})
                   : reasons_.make(Shape::until, step.label,
                                   {guard, apart_from_all(step.target, answers, is_left)});
    }
    return std::nullopt;
}

std::vector<Reason> Distinguisher::with_one_less(Reason reason) {
    const Reason plain(reason & ~1U);
    const std::vector<Reason> parts = reasons_.parts(plain);
    std::vector<Reason> result;
    for (std::size_t at = 0; at < parts.size(); ++at) {
        std::vector<Reason> replacements = with_one_less(parts[at]);
        if (reasons_.shape(plain) == Shape::conjunction) {
            replacements.insert(replacements.begin(), Reasons::truth);
        }
        for (const Reason replacement : replacements) {
            std::vector<Reason> changed = parts;
            changed[at] = replacement;
            result.emplace_back(
                reasons_.make(reasons_.shape(plain), reasons_.label(plain), changed) ^
                (reason & 1U));
        }
    }
    return result;
}

Reason Distinguisher::pruned(Reason reason, State left, State right) {
    // Each try checks a new formula. A larger one has at least no conjunct that is needless where
    // it stands.
    constexpr std::size_t largest = 200;
    while (reasons_.size(reason) <= largest) {
        const std::vector<Reason> smaller = with_one_less(reason);
        const auto good = std::ranges::find_if(smaller, [&](Reason each) {
            return surely(each, left) && surely(Reasons::negated(each), right);
        });
        if (good == smaller.end()) {
            break;
        }
        reason = *good;
    }
    return reason;
}

}  // namespace ccs
