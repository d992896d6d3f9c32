#include "algebra/derivations.hpp"

#include <algorithm>

namespace ccs {

void add_details(Equation& step, const std::vector<Message>& details) {
    for (const Message& detail : details) {
        if (std::ranges::count(step.details, detail) == 0) {
            step.details.push_back(detail);
        }
    }
}

void append(Derivation& to, std::span<const Equation> steps) {
    to.insert(to.end(), steps.begin() + 1, steps.end());
}

void append_reversed(Derivation& to, std::span<const Equation> steps) {
    for (std::size_t at = steps.size() - 1; at > 0; --at) {
        to.emplace_back(steps[at]).term = steps[at - 1].term;
    }
}

void normalise(Forms& forms, Derivation& steps, std::span<const Law> laws, Forms::Reach reach) {
    for (std::size_t before = 0; before != steps.size();) {
        before = steps.size();
        for (const Law law : laws) {
            const Process next = forms.normal_form(law, steps.back().term, reach);
            if (forms.key(next) != forms.key(steps.back().term)) {
                steps.push_back({next, law});
            }
        }
    }
}

Derivation side_by_side(const Terms& terms, std::span<const Derivation> parts,
                        const std::function<Process(std::span<const Process>)>& whole) {
    std::vector<std::size_t> taken(parts.size());
    std::vector<Process> now;
    now.reserve(parts.size());
    for (const Derivation& part : parts) {
        now.push_back(part[0].term);
    }
    Derivation steps = {{whole(now), Law::given}};
    while (true) {
        // A law, and whether it adds summands: one step does not both add and remove them.
        std::optional<std::pair<Law, bool>> chosen;
        for (std::size_t part = 0; part < parts.size(); ++part) {
            if (taken[part] + 1 == parts[part].size()) {
                continue;
            }
            const Equation& next = parts[part][taken[part] + 1];
            const std::pair use(
                next.law, summands(terms, next.term).size() > summands(terms, now[part]).size());
            if (chosen.value_or(use) == use) {
                chosen = use;
                now[part] = next.term;
                ++taken[part];
            }
        }
        if (!chosen) {
            return steps;
        }
        steps.push_back({whole(now), chosen->first});
    }
}

Derivation without_detours(Forms& forms, const Derivation& steps) {
    std::unordered_map<Term, std::size_t> last;
    for (std::size_t at = 0; at < steps.size(); ++at) {
        last[forms.key(steps[at].term)] = at;
    }
    Derivation direct;
    for (std::size_t at = 0; at < steps.size(); at = last[forms.key(steps[at].term)] + 1) {
        if (direct.size() > 1 && direct.back().law == steps[at].law &&
            Forms::has_normal_form(steps[at].law)) {
            direct.pop_back();
        }
        direct.push_back(steps[at]);
    }
    if (direct.size() > 1) {
        direct.back().term = steps.back().term;
    }
    return direct;
}

}  // namespace ccs
