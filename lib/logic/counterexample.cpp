#include "logic/counterexample.hpp"
#include "logic/obligations.hpp"

#include <algorithm>
#include <deque>
#include <set>
#include <unordered_map>

namespace ccs {
namespace {

using Node = FormulaGraph::Node;

/// A breadth-first search over the false pairs of a node and a state, by the number of steps.
class Search {
public:
    struct Found {
        Node node;
        State state;
        Path path;
        /// The nodes that were passed, and whether all the steps were taken by one of them.
        std::vector<Node> nodes;
        bool is_uniform;
    };

    Search(Checker& checker, bool passes_disjunctions)
        : checker_(checker),
          passes_disjunctions_(passes_disjunctions),
          formula_(checker.formula()),
          lts_(checker.model().lts),
          pairs_(checker.model().budget) {}

    /// Ends at a node that is not universal, or on a step from `user` to `part` that `stops`
    /// accepts.
    Found run(Node root, State from, const std::function<bool(Node user, Node part)>& stops) && {
        reach(root, from, none, none);
        while (true) {
            const std::uint32_t pair = queue_.front();
            queue_.pop_front();
            const Node node(high_half(pairs_[pair]));
            const FormulaGraph::Entry& entry = formula_[node];
            const std::uint32_t parent = links_[pair].parent;
            if ((!FormulaGraph::is_universal(entry.form) && disjunct(entry) == none) ||
                entry.origin != FormulaGraph::Origin::plain ||
                (parent != none && stops(Node(high_half(pairs_[parent])), node))) {
                return found_at(pair);
            }
            if (!std::exchange(links_[pair].is_done, true)) {
                follow(pair, entry);
            }
        }
    }

private:
    struct Link {
        std::uint32_t parent;
        /// `none` where no step is taken.
        std::uint32_t label;
        std::uint32_t steps;
        bool is_done = false;
    };

    /// The part of a disjunction to go on into, or `none`.
    [[nodiscard]] Node disjunct(const FormulaGraph::Entry& entry) const {
        if (!passes_disjunctions_ || entry.form != FormulaGraph::Form::any) {
            return Node(none);
        }
        const auto found = std::find_if(entry.parts.rbegin(), entry.parts.rend(),
                                        [&](Node part) { return !is_local(formula_, part); });
        return found == entry.parts.rend() ? Node(none) : *found;
    }

    void reach(Node node, State state, std::uint32_t parent, std::uint32_t label) {
        checker_.model().budget.spend();
        if (checker_.holds(node, state)) {
            return;
        }
        const std::uint32_t steps =
            parent == none ? 0 : links_[parent].steps + (label == none ? 0 : 1);
        const std::uint32_t pair = pairs_.number(pack(node, state));
        Link& link = links_.grow_to(pair, {none, none, none});
        if (steps < link.steps) {
            link = {parent, label, steps};
            label == none ? queue_.push_front(pair) : queue_.push_back(pair);
        }
    }

    void follow(std::uint32_t pair, const FormulaGraph::Entry& entry) {
        const Node node(high_half(pairs_[pair]));
        const State state(low_half(pairs_[pair]));
        if (entry.form == FormulaGraph::Form::any) {
            reach(disjunct(entry), state, pair, none);
            return;
        }
        const bool is_box = entry.form == FormulaGraph::Form::box;
        for (const Edge& edge : lts_.out(state)) {
            if (is_box && entry.labels.has(lts_.labels[edge.label])) {
                reach(entry.parts[0], edge.target, pair, edge.label);
            } else if (entry.form == FormulaGraph::Form::all_silent && edge.label == tau) {
                reach(node, edge.target, pair, tau);
            }
        }
        for (const Node part : std::span(entry.parts).first(is_box ? 0 : entry.parts.size())) {
            reach(part, state, pair, none);
        }
    }

    [[nodiscard]] Found found_at(std::uint32_t pair) const {
        const Node last(high_half(pairs_[pair]));
        Found found{last, State(low_half(pairs_[pair])), {}, {last}, true};
        std::set<std::uint32_t> stepping;
        for (; links_[pair].parent != none; pair = links_[pair].parent) {
            const std::uint64_t parent = pairs_[links_[pair].parent];
            found.nodes.emplace_back(high_half(parent));
            if (links_[pair].label != none) {
                stepping.insert(high_half(parent));
                found.path.push_back({State(low_half(parent)), Label(links_[pair].label),
                                      State(low_half(pairs_[pair]))});
            }
        }
        std::ranges::reverse(found.path);
        std::ranges::reverse(found.nodes);
        found.is_uniform = stepping.size() <= 1;
        return found;
    }

    Checker& checker_;
    bool passes_disjunctions_;
    const FormulaGraph& formula_;
    const Lts& lts_;
    KeyNumbering pairs_;
    Array<Link> links_;
    std::deque<std::uint32_t> queue_;
};

void append(Path& path, const std::optional<Path>& more) {
    path.insert(path.end(), more.value().begin(), more.value().end());
}

/// A shortest cycle from a state that lies on one.
Path cycle_through(PartialModel& model, State start, const EdgeFilter& keeps) {
    const Lts& lts = model.lts;
    const auto closing_edge = [&](State state) {
        return std::ranges::find_if(
            lts.out(state), [&](const Edge& edge) { return edge.target == start && keeps(edge); });
    };
    Path cycle;
    append(cycle,
           shortest_path(
               lts, start, [&](State state) { return closing_edge(state) != lts.out(state).end(); },
               model.budget, keeps));
    const State last = cycle.empty() ? start : cycle.back().target;
    cycle.push_back({last, closing_edge(last)->label, start});
    return cycle;
}

/// Adds a shortest way on to a cycle of steps that `repeats` accepts or, if it `may_stop`, to a
/// state without moves.
void end_with_run(PartialModel& model, State from, const EdgeFilter& repeats, bool may_stop,
                  Counterexample& result) {
    const Lts& lts = model.lts;
    const Partition cycles = components(lts, repeats, model.budget);
    const auto is_goal = [&](State state) {
        return (may_stop && state < model.known && lts.out(state).empty()) ||
               std::ranges::any_of(lts.out(state), [&](const Edge& edge) {
                   return repeats(edge) && cycles.class_of[edge.target] == cycles.class_of[state];
               });
    };
    append(result.trace, shortest_path(lts, from, is_goal, model.budget));
    const State last = result.trace.empty() ? from : result.trace.back().target;
    if (!lts.out(last).empty()) {
        result.loop = cycle_through(model, last, repeats);
    }
}

/// For a least fixpoint that is false: a run along which it stays false, for ever or until
/// something else that it asks for fails. Nothing if it takes more than one run to show, as under a
/// diamond.
std::optional<Counterexample> avoiding_run(Checker& checker, Node root, State from,
                                           const std::function<bool(Node)>& is_inside) {
    const FormulaGraph& formula = checker.formula();
    const Lts& lts = checker.model().lts;
    // A graph of the false pairs of a node and a state, in which `none` labels what is not a step.
    KeyNumbering pairs(checker.model().budget);
    pairs.number(pack(root, from));
    Lts graph;
    for (; graph.size() < pairs.size(); graph.close_state()) {
        checker.model().budget.spend(4);
        const FormulaGraph::Entry& entry = formula[Node(high_half(pairs[graph.size()]))];
        const State state(low_half(pairs[graph.size()]));
        const auto follow = [&](Node part, const Edge& edge) {
            if (is_inside(part) && !checker.holds(part, edge.target)) {
                graph.edges.push_back({edge.label, State(pairs.number(pack(part, edge.target)))});
            }
        };
        if (entry.form == FormulaGraph::Form::box) {
            for (const Edge& edge : lts.out(state)) {
                if (entry.labels.has(lts.labels[edge.label])) {
                    follow(entry.parts[0], edge);
                }
            }
        } else if (entry.form != FormulaGraph::Form::all &&
                   entry.form != FormulaGraph::Form::least &&
                   (entry.form != FormulaGraph::Form::any ||
                    std::ranges::count_if(entry.parts, is_inside) > 1)) {
            return std::nullopt;
        } else if (entry.form != FormulaGraph::Form::all ||
                   std::ranges::all_of(entry.parts, [&](Node part) {
                       return is_inside(part) || checker.holds(part, state);
                   })) {
            std::ranges::for_each(entry.parts,
                                  [&](Node part) { follow(part, {Label(none), state}); });
        }
    }
    PartialModel model(graph, checker.model().budget);
    Counterexample run;
    end_with_run(model, graph.initial, [](const Edge& /*edge*/) { return true; }, true, run);
    for (Path* path : {&run.trace, &run.loop}) {
        std::erase_if(*path, [](const Transition& step) { return step.label == none; });
        for (Transition& step : *path) {
            step = {State(low_half(pairs[step.source])), step.label,
                    State(low_half(pairs[step.target]))};
        }
    }
    return run;
}

}  // namespace

Counterexample find_counterexample(Checker& checker, Node node, State from,
                                   bool passes_disjunctions) {
    const FormulaGraph& formula = checker.formula();
    std::unordered_map<Node, std::size_t> cycle_of;
    for (const std::vector<Node>& nodes : formula.components(node, [](Node) { return false; })) {
        for (const Node member : std::span(nodes).first(nodes.size() > 1 ? nodes.size() : 0)) {
            cycle_of[member] = nodes[0];
        }
    }
    Counterexample result;
    Search::Found found =
        Search(checker, passes_disjunctions).run(node, from, [&](Node user, Node part) {
            const bool leaves = cycle_of.contains(user) &&
                                (!cycle_of.contains(part) || cycle_of[part] != cycle_of[user]);
            result.is_invariant = result.is_invariant || cycle_of.contains(user);
            return leaves;
        });
    result.trace = std::move(found.path);
    result.parts = std::move(found.nodes);
    result.unordered = found.is_uniform ? result.trace.size() : 0;
    found = Search(checker, passes_disjunctions).run(found.node, found.state, [](Node, Node) {
        return false;
    });
    result.part = found.node;
    result.parts.insert(result.parts.end(), found.nodes.begin() + 1, found.nodes.end());
    const FormulaGraph::Origin origin = formula[found.node].origin;
    if (origin == FormulaGraph::Origin::given) {
        result.beyond = std::move(found.path);
        return result;
    }
    if (origin == FormulaGraph::Origin::plain) {
        const bool is_least =
            formula[found.node].form == FormulaGraph::Form::least && cycle_of.contains(found.node);
        const auto is_inside = [&](Node each) {
            return cycle_of.contains(each) && cycle_of[each] == cycle_of[found.node];
        };
        if (const auto run = is_least ? avoiding_run(checker, found.node, found.state, is_inside)
                                      : std::nullopt) {
            append(result.trace, found.path);
            append(result.trace, run->trace);
            result.loop = run->loop;
            result.end = Counterexample::End::avoidance;
        } else {
            result.beyond = std::move(found.path);
        }
        return result;
    }
    append(result.trace, found.path);
    const bool starts_here = result.trace.empty();
    PartialModel& model = checker.model();
    if (origin == FormulaGraph::Origin::deadlock_free) {
        result.end = Counterexample::End::deadlock;
        const Node is_alive = formula[formula[found.node].parts[0]].parts[0];
        const auto is_stuck = [&](State state) {
            return state < model.known && !checker.holds(is_alive, state);
        };
        append(result.trace, shortest_path(model.lts, found.state, is_stuck, model.budget));
    } else {
        result.end = Counterexample::End::divergence;
        end_with_run(
            model, found.state, [](const Edge& edge) { return edge.label == tau; }, false, result);
    }
    result.unordered = starts_here ? result.trace.size() : result.unordered;
    return result;
}

}  // namespace ccs
