#include "evidence/falsity.hpp"

#include <algorithm>

#include "logic/obligations.hpp"
#include "lts/graph.hpp"

namespace ccs {

namespace {

class Falsity {
public:
    using Node = FormulaGraph::Node;
    using Form = FormulaGraph::Form;

    explicit Falsity(Checker& checker)
        : checker_(checker), formula_(checker.formula()), lts_(checker.model().lts) {}

    /// The first false part of a conjunction or a greatest fixpoint, or `none`.
    Node within(Node node, State state) {
        const FormulaGraph::Entry& entry = formula_[node];
        if ((entry.form != Form::all && entry.form != Form::greatest) ||
            entry.origin == FormulaGraph::Origin::given) {
            return Node(none);
        }
        const auto found = std::ranges::find_if(
            entry.parts, [&](Node part) { return !checker_.holds(part, state); });
        return found == entry.parts.end() ? Node(none) : *found;
    }

    Message clause(Node node, State state) {
        const FormulaGraph::Entry& entry = formula_[node];
        if (entry.condition) {
            return entry.condition->empty()
                       ? Message()
                       : say(Say::condition_is, *entry.condition, entry.form == Form::all);
        }
        if (entry.origin == FormulaGraph::Origin::given && entry.form != Form::least) {
            return entry.parts.empty() ? say(Say::has_terminated, entry.form == Form::all)
                                       : say(Say::holds_fairly);
        }
        if (entry.parts.empty() || nodes_left_-- <= 0) {
            return {};
        }
        switch (entry.form) {
            case Form::all:
            case Form::greatest: return clause(within(node, state), state);
            case Form::any: return all_false(entry.parts, state);
            case Form::box: return forbidden_step(entry, state);
            case Form::diamond: return missing_step(entry, state);
            case Form::all_silent: return after_silence(entry.parts[0], state);
            case Form::any_silent: return despite_silence(entry.parts[0], state);
            case Form::least: break;
        }
        return never(node, state);
    }

private:
    static Message or_false(const Message& clause) {
        return clause.empty() ? say(Say::is_false) : clause;
    }

    /// Whether there is only one way for it to be false, so that its clause is true wherever it is.
    [[nodiscard]] bool is_simple(Node node) const {
        const FormulaGraph::Entry& entry = formula_[node];
        return entry.parts.empty() || (entry.form == Form::diamond && is_local(formula_, node));
    }

    Message all_false(const std::vector<Node>& parts, State state) {
        std::vector<Message> clauses;
        for (const Node part : parts) {
            if (Message each = clause(part, state);
                !each.empty() && std::ranges::count(clauses, each) == 0) {
                clauses.push_back(std::move(each));
            }
        }
        return clauses.empty() ? Message() : say(Say::both_clauses, clauses);
    }

    Message forbidden_step(const FormulaGraph::Entry& box, State state) {
        for (const Edge& edge : lts_.out(state)) {
            if (box.labels.has(lts_.labels[edge.label]) &&
                !checker_.holds(box.parts[0], edge.target)) {
                const std::string& action = lts_.labels[edge.label].text();
                const Message then = clause(box.parts[0], edge.target);
                return then.empty() ? say(Say::can_do, action)
                                    : say(Say::can_do_then, action, then);
            }
        }
        return {};
    }

    static Message cannot(const LabelSet& labels, bool is_weak) {
        std::vector<std::string> actions;
        std::ranges::transform(labels.patterns, std::back_inserter(actions), &ActionLabel::text);
        if (labels.is_complement) {
            return actions.empty() ? say(Say::cannot_move) : say(Say::nothing_but, actions);
        }
        return actions.empty() ? Message() : say(Say::cannot_do, actions, is_weak);
    }

    Message missing_step(const FormulaGraph::Entry& diamond, State state) {
        std::vector<Edge> ways;
        std::ranges::copy_if(lts_.out(state), std::back_inserter(ways), [&](const Edge& edge) {
            return diamond.labels.has(lts_.labels[edge.label]);
        });
        if (ways.empty()) {
            return cannot(diamond.labels, false);
        }
        const std::string& action = lts_.labels[ways[0].label].text();
        return say(Say::can_do_but, action, or_false(clause(diamond.parts[0], ways[0].target)),
                   ways.size() > 1);
    }

    Message after_silence(Node body, State state) {
        const Path path =
            shortest_path(
                lts_, state, [&](State each) { return !checker_.holds(body, each); },
                checker_.model().budget, [](const Edge& edge) { return edge.label == tau; })
                .value_or(Path());
        const Message then = clause(body, path.empty() ? state : path.back().target);
        return path.empty() ? then : say(Say::after_silence, or_false(then));
    }

    Message despite_silence(Node body, State state) {
        const FormulaGraph::Entry& step = formula_[body];
        if (step.form == Form::diamond && !step.labels.is_complement) {
            const FormulaGraph::Entry& after = formula_[step.parts[0]];
            if (after.form == Form::any_silent && formula_[after.parts[0]].form == Form::all &&
                formula_[after.parts[0]].parts.empty() &&
                formula_[after.parts[0]].origin == FormulaGraph::Origin::plain) {
                return cannot(step.labels, true);
            }
        }
        const Message here = clause(body, state);
        return here.empty() || step.form == Form::any_silent
                   ? here
                   : say(is_simple(body) ? Say::silence_no_help : Say::silence_never_all, here);
    }

    /// `possibly G` is `min X. G or <->X`.
    Message never(Node least, State state) {
        const FormulaGraph::Entry& body = formula_[formula_[least].parts[0]];
        if (body.form != Form::any || body.parts.size() != 2 ||
            formula_[body.parts[1]].form != Form::diamond ||
            formula_[body.parts[1]].parts[0] != least) {
            return say(Say::may_never_hold);
        }
        // With ticks for its steps, it is a weak step of an untimed relation.
        if (const LabelSet& steps = formula_[body.parts[1]].labels; steps != every_label()) {
            return !steps.is_complement && steps.has(ActionLabel(std::string(tick_text)))
                       ? clause(body.parts[0], state)
                       : say(Say::may_never_hold);
        }
        return say(is_simple(body.parts[0]) ? Say::never_changes : Say::never_all,
                   or_false(clause(body.parts[0], state)));
    }

    Checker& checker_;
    const FormulaGraph& formula_;
    const Lts& lts_;
    /// More would not be read.
    int nodes_left_ = 16;
};

}  // namespace

Message why_false(Checker& checker, std::vector<FormulaGraph::Node>& way, State state) {
    Falsity falsity(checker);
    for (std::size_t left = checker.formula().size(); left > 0; --left) {
        const FormulaGraph::Node part = falsity.within(way.back(), state);
        if (part == none) {
            break;
        }
        way.push_back(part);
    }
    return falsity.clause(way.back(), state);
}

}  // namespace ccs
