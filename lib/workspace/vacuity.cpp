#include "workspace/vacuity.hpp"

#include <algorithm>

namespace ccs {

void warn_of_vacuity(Program& program, std::vector<Trigger> triggers, std::uint64_t work,
                     const std::vector<ActionLabel>& labels,
                     const std::function<void(const Trigger&, Answer&)>& decide, Answer& result) {
    // A generated formula has many, and nobody to read of them.
    constexpr std::size_t most_triggers = 8;
    constexpr std::uint64_t least_work = 5'000'000;
    if (!std::ranges::all_of(triggers, &Trigger::is_last_resort)) {
        std::erase_if(triggers, [](const Trigger& trigger) { return trigger.is_last_resort; });
    }
    if (triggers.size() > most_triggers) {
        return;
    }
    Budget& budget = program.terms.budget();
    for (const Trigger& trigger : triggers) {
        const auto occurs = [&](const LabelSet& set) {
            return std::ranges::any_of(labels,
                                       [&](const ActionLabel& label) { return set.has(label); });
        };
        Answer forbidden;
        if (!labels.empty() && !trigger.actions.empty() &&
            std::ranges::none_of(trigger.actions, occurs)) {
            forbidden.verdict = Verdict::holds;
        } else {
            guarded(forbidden, [&] {
                const Budget::Allowance allowance(budget,
                                                  least_work + work / (4 * triggers.size()));
                decide(trigger, forbidden);
            });
        }
        if (forbidden.verdict == Verdict::holds) {
            // The first is the outermost, and what lies behind it cannot happen either.

            add_new(result.warnings,
                    {warning_at(program.terms.span(trigger.place), trigger.never)});
            return;
        }
    }
}

}  // namespace ccs
