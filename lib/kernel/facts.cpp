#include "kernel/facts.hpp"

namespace ccs {

void Facts::add(Process left, Process right, Relation relation) {
    const Term left_key = forms_.ground_key(left);
    const Term right_key = forms_.ground_key(right);
    sides_[left_key].emplace_back(right, relation);
    sides_[right_key].emplace_back(left, relation);
    join(left, right, relation);
}

bool Facts::is_own_name(Process process) const {
    return program_.terms.kind(process) == Kind::call &&
           names_.contains(program_.terms.name(process));
}

std::optional<Process> Facts::definition(Process process) {
    try {
        return Laws(program_).apply(Law::definition, process);
    } catch (const InputError&) {
        return std::nullopt;
    }
}

std::vector<Process> Facts::equal_to(Process process, Relation relation) {
    std::vector<Process> others;
    if (const std::optional<Process> body = definition(process)) {
        others.push_back(*body);
    }
    if (const auto found = sides_.find(forms_.ground_key(process)); found != sides_.end()) {
        for (const auto& [other, its] : found->second) {
            if (coarseness(its) <= coarseness(relation)) {
                others.push_back(other);
            }
        }
    }
    program_.terms.budget().spend(others.size());
    return others;
}

bool Facts::relates(Process left, Process right, Relation relation) {
    for (const Process side : {left, right}) {
        if (const std::optional<Process> body = definition(side)) {
            join(side, *body, Relation::strong);
        }
    }
    return root(left, relation) == root(right, relation);
}

void Facts::join(Process left, Process right, Relation relation) {
    for (const Relation each : std::span(proved_relations).subspan(coarseness(relation))) {
        const Term one = root(left, each);
        if (const Term other = root(right, each); one != other) {
            parents_.at(coarseness(each))[one] = other;
        }
    }
}

Term Facts::root(Process process, Relation relation) {
    std::unordered_map<Term, Term>& parents = parents_.at(coarseness(relation));
    std::vector<Term> path = {forms_.ground_key(process)};
    while (parents.contains(path.back())) {
        path.push_back(parents[path.back()]);
    }
    for (const Term passed : std::span(path).first(path.size() - 1)) {
        parents[passed] = path.back();
    }
    return path.back();
}

}  // namespace ccs
