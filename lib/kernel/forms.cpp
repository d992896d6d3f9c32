#include "kernel/forms.hpp"

#include <unordered_set>

namespace ccs {

bool is_sequential(const Terms& terms, Process process) {
    return terms.kind(process) == Kind::prefix || terms.kind(process) == Kind::choice;
}

Process with_leaves(Terms& terms, Process term, const std::function<Process(Process)>& change) {
    std::unordered_map<Process, Process> done;
    const std::function<Process(Process)> walk = [&](Process each) {
        if (!is_sequential(terms, each)) {
            return change(each);
        }
        const auto known = done.find(each);
        return known != done.end()
                   ? known->second
                   : done.emplace(each, with_operands(terms, each, walk)).first->second;
    };
    return walk(term);
}

Process Forms::ground(Process process) {
    if (!is_sequential(terms_, process)) {
        return process;
    }
    if (const auto known = ground_.find(process); known != ground_.end()) {
        return known->second;
    }
    const std::optional<Process> split = at_top(Law::input_values, process);
    const Process result =
        split ? ground(*split)
              : with_operands(terms_, process, [&](Process operand) { return ground(operand); });
    return ground_.emplace(process, result).first->second;
}

bool Forms::has_normal_form(Law law) {
    return (number_of(law) > number_of(Law::associate) && law != Law::tau_sum &&
            law != Law::tau_choice) ||
           law == Law::unit || law == Law::evaluation || law == Law::input_values ||
           law == Law::scopes || law == Law::first_tau || law == Law::guarded_tau;
}

// A part with a fault is left as it is. It is a fault only if the process comes to need it.
std::optional<Process> Forms::at_top(Law law, Process process) {
    if (law == Law::first_tau) {
        return is_silent_prefix(terms_, process) ? std::optional(terms_.continuation(process))
                                                 : std::nullopt;
    }
    if (law == Law::guarded_tau && terms_.kind(process) == Kind::prefix) {
        return terms_.with_part(process, 1,
                                normal_form(Law::first_tau, terms_.continuation(process)));
    }
    if (law == Law::idempotence || law == Law::zero) {
        std::vector<Process> all = flattened(terms_, Kind::choice, process);
        std::unordered_set<Term> seen;
        const auto is_spare = [&](Process each) {
            return law == Law::zero ? each == Terms::nil : !seen.insert(key(each)).second;
        };
        return all.size() > 1 && std::erase_if(all, is_spare) != 0
                   ? std::optional(terms_.join(Kind::choice, all))
                   : std::nullopt;
    }
    if (law == Law::input_values &&
        !(binds_variables(terms_, process) && is_typed(terms_, terms_.action(process)))) {
        return std::nullopt;
    }
    try {
        return laws_.apply(law, process);
    } catch (const InputError&) {
        return std::nullopt;
    }
}

Process Forms::normal_form(Law law, Process process, Reach reach) {
    const std::uint64_t entry =
        pack(process, 2 * static_cast<std::uint32_t>(law) + static_cast<std::uint32_t>(reach));
    if (const auto known = normal_.find(entry); known != normal_.end()) {
        return known->second;
    }
    const auto normal = [&](Process operand) { return normal_form(law, operand, reach); };
    // Weak bisimilarity is kept by the static operators, and not by `+`.
    const bool goes_in = law == Law::first_tau        ? terms_.is_static(process)
                         : reach == Reach::everywhere ? !may_bind_domain(program_, process)
                                                      : is_sequential(terms_, process);
    Process result = goes_in ? with_operands(terms_, process, normal) : process;
    if (const std::optional<Process> next = at_top(law, result); next && *next != result) {
        // A stack of scopes is replaced as a whole, and its inner part may not be normal.
        result = law == Law::scopes ? *next : normal(*next);
    }
    return normal_.emplace(entry, result).first->second;
}

}  // namespace ccs
