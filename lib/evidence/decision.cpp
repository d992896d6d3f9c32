#include "evidence/decision.hpp"

#include <map>

#include "base/stack.hpp"
#include "equiv/bisimulation.hpp"
#include "equiv/refine.hpp"
#include "equiv/simulation.hpp"
#include "equiv/view.hpp"
#include "logic/distinguish.hpp"

namespace ccs {
namespace {

using Shape = HmlStore::Shape;

ObservedLts observed_in(const Decision& decision) {
    return {decision.systems.pair.lts,
            is_weak(decision.relation) ? Observation::weak : Observation::strong};
}

std::pair<State, State> attacker_and_defender(const Decision& decision) {
    const LtsPair& pair = decision.systems.pair;
    return decision.is_reversed ? std::pair(pair.right, pair.left)
                                : std::pair(pair.left, pair.right);
}

InclusionProblem problem_of(const Decision& decision) {
    const auto [attacker, defender] = attacker_and_defender(decision);
    return {decision.systems.pair.lts,
            attacker,
            defender,
            is_weak(decision.relation),
            decision.systems.open,
            is_preorder(decision.relation) && sees_divergence(decision.relation)};
}

bool is_included(Decision& decision, Budget& budget) {
    Inclusion inclusion = info_of(decision.relation).inclusion(problem_of(decision), budget);
    decision.counterexample = std::move(inclusion.counterexample);
    decision.is_reversed = decision.is_reversed != inclusion.is_reversed;
    return inclusion.holds;
}

/// After a reduction, makes the class of the missing part the last state again.
void move_to_end(LtsPair& pair, State state, Budget& budget) {
    const State last(pair.lts.size() - 1);
    const auto swapped = [&](State each) {
        return each == state ? last : each == last ? state : each;
    };
    Lts lts = build_lts(pair.lts.size(), budget, [&](State source, std::vector<Edge>& out) {
        for (const Edge& edge : pair.lts.out(swapped(source))) {
            out.push_back({edge.label, swapped(edge.target)});
        }
    });
    lts.labels = std::move(pair.lts.labels);
    pair = {std::move(lts), swapped(pair.left), swapped(pair.right)};
}

Hml from_counterexample(const LinearCounterexample& counterexample, Relation relation,
                        HmlStore& store) {
    const Shape step = is_weak(relation) ? Shape::weak_step : Shape::step;
    Hml hml = HmlStore::truth;
    if (counterexample.kind == LinearCounterexample::Kind::divergence) {
        hml = store.make(Shape::divergence, tau, {HmlStore::truth});
    } else if (counterexample.kind == LinearCounterexample::Kind::refusal) {
        std::vector<Hml> refusals = {
            HmlStore::negated(store.make(Shape::step, tau, {HmlStore::truth}))};
        for (const Label label : counterexample.refused) {
            refusals.push_back(
                HmlStore::negated(store.make(Shape::step, label, {HmlStore::truth})));
        }
        hml = store.all(refusals);
    }
    for (auto label = counterexample.trace.rbegin(); label != counterexample.trace.rend();
         ++label) {
        hml = store.make(step, *label, {hml});
    }
    return counterexample.trace.empty() &&
                   counterexample.kind == LinearCounterexample::Kind::refusal
               ? store.make(step, tau, {hml})
               : hml;
}

/// One side can start with a silent step and stay in its class. The other leaves it by any.
Hml from_first_step(const Decision& decision, HmlStore& store, Budget& budget) {
    const ObservedLts observed = observed_in(decision);
    const State shared = decision.shared_class;
    std::vector<State> below;
    MoveFinder finder(observed);
    for (const Edge& reached :
         finder.silent_region(shared, [](State) { return true; }).subspan(1)) {
        below.push_back(reached.target);
    }
    if (below.empty()) {
        return store.make(Shape::step, tau, {HmlStore::truth});
    }
    const Separation separation(observed, shared, shared, budget);
    GameMoves moves(observed);
    Distinguisher distinguisher(
        moves, [&](State one, State other) { return separation.round(one, other); }, false, store,
        budget);
    const Hml stays =
        store.make(Shape::weak_step, tau, {distinguisher.apart_from_all(shared, below)});
    const auto [idler, other] = attacker_and_defender(decision);
    return distinguisher.pruned(store.make(Shape::step, tau, {stays}), idler, other);
}

Hml from_game(const Decision& decision, HmlStore& store, Budget& budget) {
    const InclusionProblem problem = problem_of(decision);
    const bool is_one_sided = is_preorder(decision.relation) && !problem.is_divergence_undefined;
    Hml hml;
    attacker_wins(problem, is_one_sided, budget, [&](GameMoves& moves, const Game& game) {
        Distinguisher distinguisher(
            moves, [&](State one, State other) { return game.round(one, other); }, is_one_sided,
            store, budget, decision.systems.known());
        hml = distinguisher.apart(problem.left, problem.right);
        // A shorter formula may tell them apart by what an undefined left is allowed.
        hml = problem.is_divergence_undefined
                  ? hml
                  : distinguisher.pruned(hml, problem.left, problem.right);
    });
    return hml;
}

/// Tries the observations from the one with the simplest formulas on.
Hml from_refinement(const Decision& decision, HmlStore& store, Budget& budget) {
    const LtsPair& pair = decision.systems.pair;
    const bool divergence_counts = sees_divergence(decision.relation);
    std::vector<ObservedLts> observations = {observed_in(decision)};
    if (divergence_counts) {
        observations.push_back({pair.lts, Observation::weak, true});
    }
    observations.push_back({pair.lts, Observation::branching_in_full, divergence_counts});
    for (const ObservedLts& observed : observations) {
        const Separation separation(observed, pair.left, pair.right, budget);
        const std::uint32_t depth = separation.round(pair.left, pair.right);
        if (depth == none) {
            continue;
        }
        if (depth > budget.limits().max_nesting) {
            throw LimitError(say(Say::too_deep_for_formula, depth - 1));
        }
        GameMoves moves(observed);
        Distinguisher distinguisher(
            moves, [&](State one, State other) { return separation.round(one, other); }, false,
            store, budget);
        return distinguisher.pruned(distinguisher.apart(pair.left, pair.right), pair.left,
                                    pair.right);
    }
    throw std::logic_error("refinement does not part the two states again");
}

/// Says of the system as it is what the formula says where each state that can diverge has a loop.
Hml without_added_loops(Hml hml, HmlStore& store, std::map<Hml, Hml>& done) {
    if (HmlStore::is_negated(hml)) {
        return HmlStore::negated(without_added_loops(HmlStore::negated(hml), store, done));
    }
    if (const auto known = done.find(hml); known != done.end()) {
        return known->second;
    }
    check_stack();
    std::vector<Hml> parts = store.parts(hml);
    for (Hml& part : parts) {
        part = without_added_loops(part, store, done);
    }
    if (store.shape(hml) != Shape::divergence || parts[0] == HmlStore::truth) {
        return done[hml] = store.make(store.shape(hml), store.label(hml), parts);
    }
    const Hml diverges = store.make(Shape::divergence, tau, {HmlStore::truth});
    return done[hml] = store.make(Shape::until, tau, {parts[0], store.all({parts[0], diverges})});
}

}  // namespace

TruncatedPair cut_short(const Lts& left, std::size_t left_known, const Lts& right,
                        std::size_t right_known, Budget& budget) {
    const State missing(left_known + right_known);
    const auto start_of = [&](const Lts& lts, std::size_t known, std::size_t offset) {
        Lts start = build_lts(known, budget, [&](State state, std::vector<Edge>& out) {
            for (const Edge& edge : lts.out(state)) {
                out.push_back(
                    {edge.label, edge.target < known ? edge.target : State(missing - offset)});
            }
        });
        start.labels = lts.labels;
        return start;
    };
    TruncatedPair result{
        unite(start_of(left, left_known, 0), start_of(right, right_known, left_known), budget)};
    Lts& lts = result.pair.lts;
    result.open = Label(lts.labels.size());
    lts.labels.emplace_back("\n");  // no label of a model or a file has a line feed
    lts.edges.push_back({result.open, missing});
    lts.close_state();
    return result;
}

Decision decide(TruncatedPair systems, Relation relation, bool is_one_way, Budget& budget) {
    View view = take_view(systems.pair.lts, relation, budget);
    const bool has_added_loops = std::exchange(relation, view.relation) == Relation::diveq;
    const bool is_cut = systems.open != none;
    const Relation reduction =
        is_rooted(relation) ? Relation::branching : info_of(relation).reduction;
    Comparison comparison = compare(std::move(systems.pair),
                                    is_preorder(relation) || is_cut ? reduction : relation, budget);
    Decision decision{comparison.holds, relation, {std::move(comparison.pair), systems.open}};
    decision.silent = std::move(view.silent);
    decision.has_added_loops = has_added_loops;
    LtsPair& pair = decision.systems.pair;
    if (is_cut) {
        move_to_end(pair, comparison.class_of.back(), budget);
    }
    if (is_preorder(relation)) {
        budget.progress.activity = Say::comparing;
        decision.holds = is_included(decision, budget);
        if (decision.holds && !is_one_way) {
            decision.is_reversed = true;
            decision.holds = is_included(decision, budget);
        }
    } else if (is_cut) {
        decision.holds = !attacker_wins(problem_of(decision), false, budget);
    } else if (!decision.holds && pair.left == pair.right) {
        decision.shared_class = pair.left;
        decision.is_reversed = comparison.right_idles;
        pair.lts.edges.push_back({tau, pair.left});
        (comparison.right_idles ? pair.right : pair.left) = State(pair.lts.size());
        pair.lts.close_state();
    }
    return decision;
}

Hml distinguishing_formula(const Decision& decision, HmlStore& store, Budget& budget) {
    Hml hml;
    if (decision.counterexample) {
        hml = from_counterexample(*decision.counterexample, decision.relation, store);
    } else if (decision.shared_class != no_state) {
        hml = from_first_step(decision, store, budget);
    } else if (is_preorder(decision.relation) || decision.systems.open != none) {
        hml = from_game(decision, store, budget);
    } else {
        hml = from_refinement(decision, store, budget);
    }
    if (std::map<Hml, Hml> done; decision.has_added_loops) {
        hml = without_added_loops(hml, store, done);
    }
    return decision.is_reversed ? HmlStore::negated(hml) : hml;
}

}  // namespace ccs
