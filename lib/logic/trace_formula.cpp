#include "logic/trace_formula.hpp"

#include <map>
#include <set>

#include "base/numbering.hpp"

namespace ccs {
namespace {

std::vector<State> silently_closed(const Lts& lts, std::vector<State> states, Budget& budget) {
    std::set<State> closed(states.begin(), states.end());
    while (!states.empty()) {
        const State state = states.back();
        states.pop_back();
        budget.spend(4 + lts.out(state).size());
        for (const Edge& edge : lts.out(state)) {
            if (edge.label == tau && closed.insert(edge.target).second) {
                states.push_back(edge.target);
            }
        }
    }
    return {closed.begin(), closed.end()};
}

}  // namespace

std::optional<FormulaGraph::Node> weak_trace_formula(const Lts& lts, FormulaGraph& formula,
                                                     std::size_t most_modalities, Budget& budget) {
    using enum FormulaGraph::Form;
    SequenceNumbering<State> sets(budget);
    std::vector<FormulaGraph::Node> fixpoints;
    const auto fixpoint_of = [&](std::vector<State> states) {
        const std::uint32_t set = sets.number(silently_closed(lts, std::move(states), budget));
        if (set == fixpoints.size()) {
            fixpoints.push_back(formula.add({greatest, {}, {}, set}));
        }
        return fixpoints[set];
    };
    const FormulaGraph::Node falsity = formula.add({any, {}});
    fixpoint_of({lts.initial});
    std::size_t modalities = 0;
    for (std::uint32_t set = 0; set < sets.size(); ++set) {
        std::map<Label, std::vector<State>> targets;
        for (const State state : sets[set]) {
            for (const Edge& edge : lts.out(state)) {
                targets[edge.label].push_back(edge.target);
            }
        }
        targets.erase(tau);
        modalities += 2 + targets.size();
        if (modalities > most_modalities) {
            return std::nullopt;
        }
        LabelSet others{{ActionLabel("tau")}, true};
        std::vector<FormulaGraph::Node> parts = {formula.add({box, {fixpoints[set]}, only("tau")})};
        for (auto& [label, states] : targets) {
            const FormulaGraph::Node next = fixpoint_of(std::move(states));
            parts.push_back(formula.add({box, {next}, only(lts.labels[label].text())}));
            others.patterns.emplace_back(lts.labels[label].text());
        }
        parts.push_back(formula.add({box, {falsity}, std::move(others)}));
        const FormulaGraph::Node body = formula.add({all, std::move(parts)});
        formula[fixpoints[set]].parts = {body};
    }
    return fixpoints[0];
}

}  // namespace ccs
