#include "logic/distinguish.hpp"

#include <algorithm>

#include "base/stack.hpp"
#include "lts/graph.hpp"

namespace ccs {

using Shape = HmlStore::Shape;

Distinguisher::Distinguisher(GameMoves& moves, Rounds rounds, bool is_one_sided, HmlStore& store,
                             Budget& budget, std::size_t known)
    : moves_(moves),
      rounds_(std::move(rounds)),
      is_one_sided_(is_one_sided),
      formulas_(store),
      model_(moves.observed().lts, budget, known, false),
      checker_(store.formula(), model_) {}

Hml Distinguisher::apart(State left, State right) {
    if (const auto known = done_.find(pack(left, right)); known != done_.end()) {
        return known->second;
    }
    check_stack();
    std::optional<Hml> hml;
    if (moves_.observed().observation != Observation::branching_in_full) {
        hml = by_move(left, right);
    } else if (hml = by_branching_move(left, right, true, rounds_(left, right)); !hml) {
        hml =
            HmlStore::negated(by_branching_move(right, left, false, rounds_(left, right)).value());
    }
    return done_.emplace(pack(left, right), *hml).first->second;
}

Hml Distinguisher::oriented(State state, State other, bool is_left) {
    return is_left ? apart(state, other) : HmlStore::negated(apart(other, state));
}

Hml Distinguisher::apart_from_all(State state, std::vector<State> others, bool is_left) {
    std::ranges::stable_sort(others, std::greater<>(),
                             [&](State other) { return round(state, other, is_left); });
    std::vector<Hml> conjuncts;
    const auto rules_out = [&](State other, const Hml* but) {
        return std::ranges::any_of(conjuncts, [&](const Hml& each) {
            return &each != but && surely(HmlStore::negated(each), other);
        });
    };
    for (const State other : others) {
        if (!rules_out(other, nullptr)) {
            conjuncts.push_back(oriented(state, other, is_left));
        }
    }
    // A later conjunct may have made an earlier one needless.
    for (Hml& conjunct : conjuncts) {
        if (conjuncts.size() > 1 &&
            std::ranges::all_of(others, [&](State other) { return rules_out(other, &conjunct); })) {
            conjunct = HmlStore::truth;
        }
    }
    return formulas_.all(conjuncts);
}

Hml Distinguisher::by_move(State left, State right) {
    const std::uint32_t limit = rounds_(left, right);
    const std::array options = {moves_.options(left), moves_.options(right)};
    std::optional<Edge> best;
    std::span<const Edge> best_answers;
    bool is_left = true;
    for (std::size_t side = 0; side < (is_one_sided_ ? 1 : 2); ++side) {
        const GameMoves::Options& defender = options.at(1 - side);
        for (const Edge& move : moves_.attacks(options.at(side).moves, side == 0, defender)) {
            const std::span<const Edge> answers = defender.under(move.label);
            const auto parts_sooner = [&](const Edge& answer) {
                model_.budget.spend();
                return round(move.target, answer.target, side == 0) < limit;
            };
            if ((!best || answers.size() < best_answers.size()) && defender.is_sure(move.label) &&
                std::ranges::all_of(answers, parts_sooner)) {
                best = move;
                best_answers = answers;
                is_left = side == 0;
            }
        }
    }
    if (!best) {
        throw std::logic_error("two states part, but no move tells them apart");
    }
    std::vector<State> others;
    std::ranges::transform(best_answers, std::back_inserter(others), &Edge::target);
    const Hml after = apart_from_all(best->target, others, is_left);
    Hml hml;
    if (best->label == divergence) {
        // A silent cycle from which `after` can be reached is an endless run that always can.
        const Hml reachable =
            after == HmlStore::truth ? after : formulas_.make(Shape::weak_step, tau, {after});
        hml = formulas_.make(Shape::divergence, tau, {reachable});
    } else {
        hml =
            formulas_.make(moves_.is_weak() ? Shape::weak_step : Shape::step, best->label, {after});
    }
    return is_left ? hml : HmlStore::negated(hml);
}

// The states were in one block until round `limit`. One of them can move silently within that
// block and then take a step that the other cannot match within it. The formula's guard holds
// along that way, and fails wherever the other could leave the block.
std::optional<Hml> Distinguisher::by_branching_move(State state, State other, bool is_left,
                                                    std::uint32_t limit) {
    const Lts& lts = model_.lts;
    MoveFinder finder(moves_.observed());
    const auto inside = [&](State each) { return rounds_(state, each) >= limit; };
    const auto steps_from = [&](State start) {
        std::vector<Transition> steps;
        for (const Edge& reached : finder.silent_region(start, inside)) {
            for (const Edge& edge : lts.out(reached.target)) {
                steps.push_back(
                    {reached.target, finder.observed(reached.target, edge), edge.target});
            }
        }
        model_.budget.spend(lts.size() / 16 + steps.size());
        return steps;
    };
    const std::vector<Transition> theirs = steps_from(other);
    for (const Transition& step : steps_from(state)) {
        const auto matches = [&](const Transition& answer) {
            model_.budget.spend();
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
        std::vector<Hml> none_of_the_way = {
            HmlStore::negated(apart_from_all(state, exits, is_left))};
        const Path way =
            shortest_path(
                lts, state, [&](State each) { return each == step.source; }, model_.budget,
                [&](const Edge& edge) { return edge.label == tau && inside(edge.target); })
                .value();
        for (const Transition& each : way) {
            if (surely(formulas_.all(none_of_the_way), each.target)) {
                none_of_the_way.push_back(
                    HmlStore::negated(apart_from_all(each.target, exits, is_left)));
            }
        }
        const Hml guard = HmlStore::negated(formulas_.all(none_of_the_way));
        return step.label == divergence
                   ? formulas_.make(Shape::divergence, tau, {guard})
                   : formulas_.make(Shape::until, step.label,
                                    {guard, apart_from_all(step.target, answers, is_left)});
    }
    return std::nullopt;
}

std::vector<Hml> Distinguisher::with_one_less(Hml hml) {
    const Hml plain(hml & ~1U);
    const std::vector<Hml> parts = formulas_.parts(plain);
    std::vector<Hml> result;
    for (std::size_t at = 0; at < parts.size(); ++at) {
        std::vector<Hml> replacements = with_one_less(parts[at]);
        if (formulas_.shape(plain) == Shape::conjunction) {
            replacements.insert(replacements.begin(), HmlStore::truth);
        }
        for (const Hml replacement : replacements) {
            std::vector<Hml> changed = parts;
            changed[at] = replacement;
            result.emplace_back(
                formulas_.make(formulas_.shape(plain), formulas_.label(plain), changed) ^
                (hml & 1U));
        }
    }
    return result;
}

Hml Distinguisher::pruned(Hml hml, State left, State right) {
    // Each try checks a new formula. A larger one has at least no conjunct that is needless where
    // it stands.
    constexpr std::size_t largest = 200;
    while (formulas_.size(hml) <= largest) {
        const std::vector<Hml> smaller = with_one_less(hml);
        const auto good = std::ranges::find_if(smaller, [&](Hml each) {
            return surely(each, left) && surely(HmlStore::negated(each), right);
        });
        if (good == smaller.end()) {
            break;
        }
        hml = *good;
    }
    return hml;
}

}  // namespace ccs
