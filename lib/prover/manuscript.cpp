#include "prover/manuscript.hpp"

#include <algorithm>
#include <unordered_set>

namespace ccs {

void Manuscript::write(Proof::Part part) {
    if (!heading_.empty()) {
        proof_.parts.emplace_back(Remark{std::exchange(heading_, {}), true});
    }
    proof_.parts.push_back(std::move(part));
}

std::vector<Derivation> Manuscript::merged(std::vector<Derivation> all,
                                           const std::vector<Range>& ranges) {
    for (Derivation& steps : all) {
        for (Equation& step : steps) {
            step.term = patterns_.with_inputs(step.term);
        }
    }
    const std::vector<Bindings> rows = valuations(terms_, ranges);
    if (std::erase_if(all, [](const Derivation& steps) { return steps.size() < 2; }) == 0 &&
        !all.empty()) {
        if (const std::optional<Derivation> common = patterns_.common(all, rows)) {
            return {*common};
        }
    }
    return all;
}

std::vector<Derivation> Manuscript::for_each_state(const std::function<Derivation(State)>& derive,
                                                   bool is_backwards) {
    std::vector<Derivation> written;
    std::vector<bool> is_done(graph_.size());
    const std::vector<StateGraph::Family>& families = graph_.families();
    for (std::size_t at = 0; at < families.size(); ++at) {
        const StateGraph::Family& family = families[is_backwards ? families.size() - 1 - at : at];
        std::vector<Derivation> all;
        for (const State member : family.members) {
            const bool has_equation =
                !is_done[member] && terms_.kind(graph_[member].name) == Kind::call;
            all.push_back(has_equation ? derive(member) : Derivation());
            is_done[member] = true;
        }
        std::ranges::move(merged(std::move(all), family.ranges), std::back_inserter(written));
    }
    return written;
}

void Manuscript::write_all(const std::vector<Derivation>& derivations) {
    std::ranges::for_each(derivations, [&](const Derivation& steps) { write(steps); });
}

std::vector<Message> Manuscript::names_of(const std::vector<State>& states) const {
    constexpr std::size_t most = 12;
    std::unordered_set<Name> seen;
    std::vector<Message> names;
    for (const State state : states) {
        const Process name = graph_[state].name;
        if (terms_.kind(name) == Kind::call && seen.insert(terms_.name(name)).second &&
            names.size() < most) {
            names.push_back(say(Say::verbatim, terms_.text(name)));
        }
    }
    if (seen.size() > most) {
        names.push_back(say(Say::others, seen.size() - most));
    }
    return names;
}

Message Manuscript::equations_of(const std::vector<State>& states, Say kind) const {
    const std::vector<Message> names = names_of(states);
    return say(kind, names.size() > 1, names);
}

Proof Manuscript::finished(const Theorem& theorem) && {
    std::unordered_set<Name> used;
    for (const Derivation& steps : proof_.all<Derivation>()) {
        for (const Equation& step : steps) {
            std::ranges::copy(terms_.free_variables(step.term), std::inserter(used, used.end()));
        }
    }
    std::vector<Proof::Part>& parts = proof_.parts;
    std::erase_if(parts, [&](const Proof::Part& part) {
        const auto* const range = std::get_if<Range>(&part);
        return range != nullptr && !used.contains(range->variable);
    });
    // The first section may have had nothing else.
    if (const auto* const next = parts.size() > 1 ? std::get_if<Remark>(&parts[1]) : nullptr;
        next != nullptr && next->starts_section) {
        parts.erase(parts.begin());
    }
    proof_.theorem = theorem;
    return std::move(proof_);
}

}  // namespace ccs
