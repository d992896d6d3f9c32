#include "logic/monitor.hpp"

#include <algorithm>

namespace ccs {

Monitor::Monitor(const FormulaGraph& formula, const Obligations& obligations,
                 std::function<const ActionLabel&(Label)> labels, Budget& budget)
    : formula_(formula),
      obligations_(obligations),
      labels_(std::move(labels)),
      budget_(budget),
      duties_(budget),
      pairs_(budget),
      selected_(formula.size()) {
    duty_of({0});
    duty_of({});
}

Monitor::Duty Monitor::duty_of(std::vector<std::uint32_t> obligations) {
    make_set(obligations);
    budget_.spend(4 + obligations.size());
    const Duty duty(duties_.number(obligations));
    if (duty == rows_.size()) {
        Row& row = rows_.emplace_back();
        for (const std::uint32_t each : obligations) {
            std::ranges::copy(obligations_.all()[each].tests, std::back_inserter(row.tests));
        }
        make_set(row.tests);
    }
    return duty;
}

Monitor::Duty Monitor::find_after(Duty duty, Label label) {
    std::vector<std::uint32_t> targets;
    for (const std::uint32_t each : duties_[duty]) {
        for (const Obligations::Step& step : obligations_.all()[each].steps) {
            budget_.spend();
            if (step.labels.has(labels_(label))) {
                targets.push_back(step.target);
            }
        }
    }
    const Duty next = duty_of(std::move(targets));
    std::vector<Duty>& row = rows_[duty].after;
    row.resize(std::max<std::size_t>(row.size(), label + 1), Duty(none));
    return row[label] = next;
}

Monitor::Duty Monitor::both(Duty one, Duty other) {
    if (one == other) {
        return one;
    }
    const std::uint32_t pair = pairs_.number(pack(one, other));
    if (pair == unions_.size()) {
        std::vector<std::uint32_t> all(duties_[one].begin(), duties_[one].end());
        std::ranges::copy(duties_[other], std::back_inserter(all));
        unions_.push_back(duty_of(std::move(all)));
    }
    return unions_[pair];
}

bool Monitor::is_broken(Duty duty, std::span<const Edge> edges) {
    return !std::ranges::all_of(rows_[duty].tests,
                                [&](FormulaGraph::Node test) { return holds(test, edges); });
}

bool Monitor::holds(FormulaGraph::Node test, std::span<const Edge> edges) {
    const FormulaGraph::Entry& entry = formula_[test];
    const bool decisive = !FormulaGraph::is_universal(entry.form);
    if (!FormulaGraph::is_modal(entry.form)) {
        return std::ranges::any_of(entry.parts, [&](FormulaGraph::Node part) {
                   return holds(part, edges) == decisive;
               }) == decisive;
    }
    std::vector<std::uint8_t>& selected = selected_[test];
    return std::ranges::any_of(edges, [&](const Edge& edge) {
               while (selected.size() <= edge.label) {
                   selected.push_back(entry.labels.has(labels_(Label(selected.size()))) ? 1 : 0);
               }
               return selected[edge.label] != 0;
           }) == decisive;
}

}  // namespace ccs
