#include "kernel/recursion.hpp"

#include <algorithm>

#include "terms/print.hpp"

namespace ccs {
namespace {

std::vector<Process> by_laws_for_rec(Terms& terms, Process recursion) {
    const Process self(terms.variable(terms.name(recursion)));
    const std::vector<Process> all = flattened(terms, Kind::choice, terms.operand(recursion));
    std::vector<Process> results;
    for (const Process each : all) {
        if (!is_silent_prefix(terms, each)) {
            continue;
        }
        std::vector<Process> rest = all;
        std::erase(rest, each);
        std::vector<Process> inner = flattened(terms, Kind::choice, terms.continuation(each));
        if (std::erase(inner, self) == 0) {
            continue;
        }
        Process body = terms.prefix(Terms::silent, terms.join(Kind::choice, rest));
        if (!inner.empty()) {
            rest.insert(rest.end(), inner.begin(), inner.end());
            rest.push_back(terms.prefix(Terms::silent, self));
            body = terms.join(Kind::choice, rest);
        }
        results.push_back(terms.with_part(recursion, 0, body));
    }
    return results;
}

/// The processes that silent summands lead to from one, each with the summands of its equation.
class SilentGraph {
public:
    SilentGraph(Terms& terms, Forms& forms, Facts& facts, Process start)
        : terms_(terms), forms_(forms) {
        number(start);
        for (std::size_t next = 0; next < sources_.size(); ++next) {
            equations_.push_back(equation_of(facts, processes_[next]));
            for (const Process each : equations_[next]) {
                if (is_silent_prefix(terms_, each)) {
                    const std::size_t target = number(terms_.continuation(each));
                    sources_[target].push_back(next);
                }
            }
        }
    }

    /// Those that lead back to the first, or only the first, if it is on a loop of those.
    [[nodiscard]] std::vector<bool> loop(bool is_alone) const {
        std::vector<bool> is_member(processes_.size());
        for (std::vector<std::size_t> pending = sources_[0]; !pending.empty();) {
            const std::size_t each = pending.back();
            pending.pop_back();
            if (!is_member[each] && (each == 0 || !is_alone)) {
                is_member[each] = true;
                pending.insert(pending.end(), sources_[each].begin(), sources_[each].end());
            }
        }
        return is_member;
    }

    [[nodiscard]] const std::vector<Process>& processes() const { return processes_; }

    std::vector<Process> exits(const std::vector<bool>& is_member) {
        std::vector<Process> all;
        for (std::size_t each = 0; each < is_member.size(); ++each) {
            std::ranges::copy_if(equations_[each], std::back_inserter(all), [&](Process summand) {
                return is_member[each] && summand != Terms::nil &&
                       !(is_silent_prefix(terms_, summand) &&
                         is_member[number(terms_.continuation(summand))]);
            });
        }
        return all;
    }

private:
    std::size_t number(Process process) {
        const auto [entry, is_new] = numbers_.emplace(forms_.key(process), processes_.size());
        if (is_new) {
            terms_.budget().spend(16);
            processes_.push_back(process);
            sources_.emplace_back();
        }
        return entry->second;
    }

    /// The latest that has a silent summand. A process without a name is its own equation. Only
    /// the first few definitions are taken, since with parameters there may be no end of them.
    std::vector<Process> equation_of(Facts& facts, Process process) {
        constexpr std::size_t most_definitions = 10'000;
        std::vector<Process> sides = is_sequential(terms_, process)
                                         ? std::vector{process}
                                         : facts.equal_to(process, Relation::strong);
        if (sides.size() == 1 && ++definitions_ > most_definitions) {
            return {};
        }
        for (; !sides.empty(); sides.pop_back()) {
            std::vector<Process> all = flattened(terms_, Kind::choice, sides.back());
            if (std::ranges::any_of(all,
                                    [&](Process each) { return is_silent_prefix(terms_, each); })) {
                return all;
            }
        }
        return {};
    }

    Terms& terms_;
    Forms& forms_;
    std::vector<Process> processes_;
    std::unordered_map<Term, std::size_t> numbers_;
    std::vector<std::vector<Process>> equations_;
    std::vector<std::vector<std::size_t>> sources_;
    std::size_t definitions_ = 0;
};

class SystemOfEquations {
public:
    SystemOfEquations(Terms& terms, Forms& forms, std::span<const Solution> solutions,
                      Relation relation)
        : terms_(terms), forms_(forms), solutions_(solutions), relation_(relation) {
        for (const Solution& each : solutions) {
            numbers_.emplace(forms_.ground_key(each.unknown), &each - solutions.data());
        }
    }

    /// The values in place of the unknowns. Those that no action guards are added to `exposed`.
    Process solved(Process side, std::vector<std::size_t>* exposed, bool may_be_unknown = true) {
        terms_.budget().spend();
        if (const auto found = numbers_.find(forms_.key(side));
            may_be_unknown && found != numbers_.end()) {
            if (exposed != nullptr) {
                exposed->push_back(found->second);
            }
            return solutions_[found->second].value;
        }
        const bool guards = terms_.kind(side) == Kind::prefix &&
                            (relation_ == Relation::strong || !is_silent_prefix(terms_, side));
        const auto within = [&](Process operand) {
            return solved(operand, guards ? nullptr : exposed);
        };
        return is_sequential(terms_, side) ? with_operands(terms_, side, within) : side;
    }

private:
    Terms& terms_;
    Forms& forms_;
    std::span<const Solution> solutions_;
    Relation relation_;
    std::unordered_map<Term, std::size_t> numbers_;
};

/// For each equation of an unknown that its value solves, the unknowns that are exposed in it.
using Exposures = std::vector<std::vector<std::size_t>>;

/// An unknown is guarded if it has an equation in which only guarded ones are exposed.
std::size_t first_unguarded(const std::vector<Exposures>& unknowns, Budget& budget) {
    std::vector<bool> is_guarded(unknowns.size());
    const auto is_safe = [&](const std::vector<std::size_t>& exposed) {
        return std::ranges::all_of(exposed, [&](std::size_t each) { return is_guarded[each]; });
    };
    for (bool has_grown = true; std::exchange(has_grown, false);) {
        budget.spend(unknowns.size());
        for (std::size_t each = unknowns.size(); each-- > 0;) {
            if (!is_guarded[each] && std::ranges::any_of(unknowns[each], is_safe)) {
                is_guarded[each] = has_grown = true;
            }
        }
    }
    return std::ranges::find(is_guarded, false) - is_guarded.begin();
}

}  // namespace

std::vector<Process> without_silent_loop(Terms& terms, Forms& forms, Facts& facts,
                                         Process process) {
    if (is_sequential(terms, process)) {
        return {};
    }
    std::vector<Process> results;
    if (terms.kind(process) == Kind::recursion) {
        results = by_laws_for_rec(terms, process);
    }
    SilentGraph graph(terms, forms, facts, process);
    for (const bool is_alone : {true, false}) {
        if (const std::vector<bool> loop = graph.loop(is_alone); loop[0]) {
            const Process whole =
                terms.prefix(Terms::silent, terms.join(Kind::choice, graph.exits(loop)));
            results.push_back(whole);
            for (std::size_t member = 1; member < loop.size(); ++member) {
                if (loop[member]) {
                    results.push_back(graph.processes()[member]);
                }
            }
            for (const Process form : {whole, forms.ground(whole)}) {
                results.push_back(forms.normal_form(Law::idempotence, form,
                                                    Forms::Reach::under_prefixes_and_sums));
            }
        }
    }
    return results;
}

Message unmet_condition(Terms& terms, Forms& forms, Facts& facts,
                        std::span<const Solution> solutions, Relation relation) {
    constexpr std::size_t longest = 200;
    const auto shown = [&](Process process) { return print_short(terms, process, longest); };
    SystemOfEquations system(terms, forms, solutions, relation);
    std::vector<Exposures> unknowns;
    for (const auto& [unknown, value] : solutions) {
        std::vector<Process> sides = facts.equal_to(unknown, relation);
        if (is_sequential(terms, unknown)) {
            sides.insert(sides.begin(), unknown);
        }
        Exposures& exposures = unknowns.emplace_back();
        Process wanted = no_process;
        for (const Process side : sides) {
            std::vector<std::size_t> exposed;
            wanted = system.solved(forms.ground(side), &exposed, side != unknown);
            if (facts.relates(value, wanted, relation)) {
                exposures.push_back(exposed);
            }
        }
        if (exposures.empty() && facts.equal_to(unknown, Relation::weak).size() >
                                     facts.equal_to(unknown, Relation::congruence).size()) {
            return say(Say::only_weak_equation, shown(unknown));
        }
        if (exposures.empty()) {
            return sides.empty()
                       ? say(Say::has_no_equation, shown(unknown))
                       : say(Say::not_shown_to_solve, shown(value), shown(unknown), shown(wanted));
        }
    }
    const std::size_t unguarded = first_unguarded(unknowns, terms.budget());
    return unguarded == unknowns.size()
               ? Message()
               : say(Say::not_guarded, shown(solutions[unguarded].unknown));
}

}  // namespace ccs
