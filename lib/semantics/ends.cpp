#include "semantics/ends.hpp"

#include <algorithm>

#include "base/stack.hpp"

namespace ccs {

std::vector<Process> sequential_parts(const Terms& terms, Process state) {
    std::vector<Process> found;
    for (std::vector<Process> pending = {state}; !pending.empty();) {
        const Process term = pending.back();
        pending.pop_back();
        terms.budget().spend();
        if (terms.is_static(term)) {
            std::ranges::copy(terms.operands(term) | std::views::reverse,
                              std::back_inserter(pending));
        } else if (term != Terms::nil) {
            found.push_back(term);
        }
    }
    return found;
}

Ends::Standing Ends::standing_of(Process components) {
    Standing standing = Standing::at_rest;
    for (const Process component : sequential_parts(terms_, unfolder_.settle(components))) {
        const Definition* const definition = unfolder_.definition_of(component);
        if (definition == nullptr || !definition->source().is_module()) {
            standing =
                std::max(standing, is_at_end(component) ? Standing::at_end : Standing::blocked);
        }
    }
    return standing;
}

bool Ends::is_at_end(Process component) {
    if (const auto known = known_.find(component); known != known_.end()) {
        return known->second;
    }
    check_stack();
    const Definition* const definition = unfolder_.definition_of(component);
    bool is_end = definition != nullptr && definition->is_end();
    if (terms_.kind(component) == Kind::choice) {
        is_end = std::ranges::any_of(terms_.operands(component),
                                     [&](Process summand) { return is_at_end(summand); });
    } else if (terms_.kind(component) == Kind::delay) {
        is_end = unfolder_.ticks_of(component) == 0 && is_at_end(terms_.operand(component));
    } else if (!is_end && Unfolder::can_unfold(terms_.kind(component))) {
        is_end = is_at_end(unfolder_.unfold(component));
    }
    return known_[component] = is_end;
}

}  // namespace ccs
