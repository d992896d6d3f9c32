#include "engines/symbolic/satisfier.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "base/stack.hpp"
#include "engines/symbolic/retrace.hpp"
#include "semantics/ends.hpp"

namespace ccs {

Finding Satisfier::decide(bool seeks_run) {
    std::vector<Set> reached(obligations_.size(), nothing);
    reached[0] = sets_.just(sets_.initial());
    for (std::set<std::size_t> pending = {0}; !pending.empty();) {
        const std::size_t place = pending.extract(pending.begin()).value();
        Filter loops{{}};
        for (const Obligations::Step& step : obligations_[place].steps) {
            if (step.target == place) {
                loops.labels.push_back(step.labels);
            }
        }
        if (place == 0 && std::ranges::count(loops.labels, every_label()) != 0) {
            reached[0] = reachable_;
        } else if (!loops.labels.empty()) {
            reached[place] = sets_.image(Sets::Kind::descendants, loops, reached[place]);
        }
        if (const Set bad = broken(place, reached[place]); bad != nothing) {
            std::optional<Trail> trail =
                seeks_run ? retrace(sets_, arrows(), reached, place, sets_.any_of(bad))
                          : std::nullopt;
            return {false,
                    trail ? std::optional(completed(*std::move(trail), place)) : std::nullopt};
        }
        for (const Obligations::Step& step : obligations_[place].steps) {
            if (step.target == place) {
                continue;
            }
            const Set all =
                sets_.unite(reached[step.target],
                            sets_.image(Sets::Kind::successors, {{step.labels}}, reached[place]));
            if (std::exchange(reached[step.target], all) != all) {
                pending.insert(step.target);
            }
        }
    }
    return {true};
}

Set Satisfier::broken(std::size_t obligation, Set states) {
    Set good = states;
    for (const Node test : obligations_[obligation].tests) {
        good = satisfying(test, good);
    }
    return sets_.minus(states, good);
}

Set Satisfier::satisfying(Node node, Set states) {
    if (!is_local(formula_, node)) {
        return sets_.meet(states, truth(node));
    }
    const FormulaGraph::Entry& entry = formula_[node];
    const bool is_universal = FormulaGraph::is_universal(entry.form);
    if (FormulaGraph::is_modal(entry.form)) {
        const Set able = sets_.image(Sets::Kind::enabled, {{entry.labels}}, states);
        return is_universal ? sets_.minus(states, able) : able;
    }
    Set result = is_universal ? states : nothing;
    for (const Node part : entry.parts) {
        result =
            is_universal ? satisfying(part, result) : sets_.unite(result, satisfying(part, states));
    }
    return result;
}

Set Satisfier::truth(Node node) {
    check_stack();
    for (const std::vector<Node>& nodes :
         formula_.components(node, [&](Node each) { return truths_[each].has_value(); })) {
        if (nodes.size() > 1 || FormulaGraph::is_fixpoint(formula_[nodes[0]].form)) {
            solve_recursive(nodes);
        } else {
            solve_alone(nodes[0]);
        }
    }
    return *truths_[node];
}

/// The states with some path into the set or, if `is_universal`, with none out of it.
Set Satisfier::before(Sets::Kind kind, const Filter& filter, Set set, bool is_universal) {
    const Set some = sets_.image(kind, filter, is_universal ? opposite(set) : set, reachable_);
    return is_universal ? opposite(some) : some;
}

Set Satisfier::proper_ends() {
    const Events& events = sets_.events();
    Ends ends(events.network().program().terms, events.network().program().unfolder);
    const Set stuck = opposite(sets_.image(Sets::Kind::enabled, {}, reachable_));
    Set blocked = nothing;
    Set ended = nothing;
    for (std::size_t level = 0; level < sets_.depth() && stuck != nothing; ++level) {
        for (Local local = 0; local < events.locals(level); ++local) {
            const Ends::Standing standing =
                events.is_confirmed(level, local)
                    ? ends.standing_of(events.network().term(events.component(level), local))
                    : Ends::Standing::at_rest;
            if (standing != Ends::Standing::at_rest) {
                Set& found = standing == Ends::Standing::blocked ? blocked : ended;
                found = sets_.unite(found, sets_.where(stuck, level, local));
            }
        }
    }
    return sets_.minus(ended, blocked);
}

/// Those of the states where the condition holds. All of them come to this node.
Set Satisfier::observed(Observer& observer, Observer::Node node, Set states) {
    if (observer.component(node) == none) {
        return observer.truth(node).value_or(false) ? states : nothing;
    }
    check_stack();
    const Events& events = sets_.events();
    std::size_t level = 0;
    while (events.component(level) != observer.component(node)) {
        ++level;
    }
    std::map<Observer::Node, Set> parts;
    for (Local local = 0; local < events.locals(level); ++local) {
        if (const Set some =
                events.is_confirmed(level, local) ? sets_.where(states, level, local) : nothing;
            some != nothing) {
            Set& part = parts.emplace(observer.after(node, local), nothing).first->second;
            part = sets_.unite(part, some);
        }
    }
    Set result = nothing;
    for (const auto& [next, part] : parts) {
        result = sets_.unite(result, observed(observer, next, part));
    }
    return result;
}

void Satisfier::solve_test(const StateTest& test, Fairness fairness) {
    const auto where_false = [&](Node part) {
        return test.is_positive ? opposite(truth(part)) : truth(part);
    };
    Set failing = nothing;
    if (test.is_condition()) {
        Observer observer(sets_.events().network(), Term(test.condition));
        failing = opposite(observed(observer, Observer::root, reachable_));
    } else if (!test.is_fair()) {
        failing = opposite(proper_ends());
    } else {
        const Set waiting = where_false(test.goal);
        const Set broken =
            test.before == none ? nothing : sets_.meet(waiting, where_false(test.before));
        SymbolicStarvation runs(sets_, fairness, waiting, broken);
        failing = sets_.image(Sets::Kind::ancestors, {}, runs.ends(), waiting);
        untils_.try_emplace(test.node, waiting, std::move(runs));
    }
    truths_[test.node] = test.is_positive ? opposite(failing) : failing;
}

void Satisfier::solve_alone(Node node) {
    const FormulaGraph::Entry& entry = formula_[node];
    const bool is_universal = FormulaGraph::is_universal(entry.form);
    Set result = is_universal ? reachable_ : nothing;
    if (FormulaGraph::is_modal(entry.form)) {
        result = before(Sets::Kind::predecessors, {{entry.labels}}, *truths_[entry.parts[0]],
                        is_universal);
    } else if (FormulaGraph::is_silent(entry.form)) {
        result =
            before(Sets::Kind::ancestors, {{only("tau")}}, *truths_[entry.parts[0]], is_universal);
    } else {
        for (const Node part : entry.parts) {
            result = is_universal ? sets_.meet(result, *truths_[part])
                                  : sets_.unite(result, *truths_[part]);
        }
    }
    truths_[node] = result;
}

// The outermost fixpoint is iterated, as in `Checker`. Where its body has a step straight back to
// it, as `always` and `possibly` have, a closure takes all such steps in one round.
void Satisfier::solve_recursive(const std::vector<Node>& nodes) {
    using Form = FormulaGraph::Form;
    const Node outermost = std::ranges::min(nodes, {}, [&](Node node) {
        return FormulaGraph::is_fixpoint(formula_[node].form) ? formula_[node].rank : none;
    });
    const bool is_greatest = formula_[outermost].form == Form::greatest;
    const Node body = formula_[outermost].parts[0];
    Filter loops{{}};
    if (formula_[body].form == FormulaGraph::either(Form::all, is_greatest)) {
        for (const Node part : formula_[body].parts) {
            if (formula_[part].form == FormulaGraph::either(Form::box, is_greatest) &&
                formula_[part].parts[0] == outermost) {
                loops.labels.push_back(formula_[part].labels);
            }
        }
    }
    for (Set guess = is_greatest ? reachable_ : nothing; guess != truths_[outermost];) {
        for (const Node node : nodes) {
            truths_[node].reset();
        }
        truths_[outermost] = guess;
        guess = truth(body);
        if (!loops.labels.empty()) {
            guess = before(Sets::Kind::ancestors, loops, guess, is_greatest);
        }
    }
}

/// Goes on from a state where the node is false, for as long as one step keeps a least fixpoint
/// false. Gives the start of the loop, if it comes round.
std::size_t Satisfier::avoid(Node node, Trail& trail) {
    using Form = FormulaGraph::Form;
    const auto is_false = [&](Node part) { return !sets_.has(truth(part), trail.end()); };
    const auto is_far = [&](Node part) { return !is_local(formula_, part); };
    std::map<std::pair<Node, Sets::Point>, std::size_t> visits;
    while (is_far(node)) {
        const FormulaGraph::Entry& entry = formula_[node];
        if (entry.origin == FormulaGraph::Origin::given) {
            if (entry.form != Form::least) {
                break;
            }
            auto& [waiting, runs] = untils_.at(node);
            extend_to(sets_, runs.ends(), {}, waiting, trail);
            return runs.complete(trail);
        }
        if (entry.form == Form::least) {
            const auto [visit, is_new] =
                visits.emplace(std::pair(node, trail.end()), trail.hops.size());
            if (!is_new) {
                return visit->second;
            }
            node = entry.parts[0];
        } else if (entry.form == Form::box) {
            node = entry.parts[0];
            step_into(sets_, opposite(truth(node)), {{entry.labels}}, trail);
        } else if (entry.form == Form::all) {
            node = *std::ranges::find_if(entry.parts, is_false);
        } else if (entry.form == Form::any) {
            const auto fair = std::ranges::find_if(
                entry.parts, [&](Node part) { return untils_.contains(part); });
            if (fair != entry.parts.end()) {
                node = *fair;
                continue;
            }
            // Every part is false. The one that is followed is the one that leads back.
            const std::vector<Node> cycle =
                formula_.components(node, [](Node) { return false; }).back();
            const auto leads_back = [&](Node part) { return std::ranges::count(cycle, part) != 0; };
            if (std::ranges::count_if(entry.parts, leads_back) != 1) {
                break;
            }
            node = *std::ranges::find_if(entry.parts, leads_back);
        } else {
            break;
        }
    }
    return SIZE_MAX;
}

std::vector<Quest::Arrow> Satisfier::arrows() const {
    std::vector<Quest::Arrow> all;
    for (std::size_t place = 0; place < obligations_.size(); ++place) {
        for (const Obligations::Step& step : obligations_[place].steps) {
            all.push_back({place, {{step.labels}}, step.target});
        }
    }
    return all;
}

/// The run along a trail to a state that fails a test of the obligation, and on from there.
Run Satisfier::completed(Trail trail, std::size_t place) {
    const Node test = *std::ranges::find_if(obligations_[place].tests, [&](Node each) {
        return satisfying(each, sets_.just(trail.end())) == nothing;
    });
    const std::size_t loop_start = avoid(test, trail);
    return run_of(sets_, trail, loop_start);
}

std::optional<Run> Satisfier::refutation(std::function<bool(Set, std::size_t)> goes_on) {
    const Quest quest{obligations_.size(), arrows(),
                      [this](std::size_t place, Set states) { return broken(place, states); },
                      anything, std::move(goes_on)};
    Trail trail{sets_.initial()};
    const std::optional<std::size_t> place = extend(sets_, quest, trail);
    return place ? std::optional(completed(std::move(trail), *place)) : std::nullopt;
}

}  // namespace ccs
