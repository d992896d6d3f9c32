#include "kernel/kernel.hpp"

#include <algorithm>

#include "kernel/matcher.hpp"

namespace ccs {
namespace {

/// The plainest first, and those that keep strong bisimilarity before those that do not.
constexpr std::array laws_to_try = {Law::idempotence,
                                    Law::zero,
                                    Law::restrict_zero,
                                    Law::restrict_sum,
                                    Law::restrict_prefix,
                                    Law::rename_zero,
                                    Law::rename_sum,
                                    Law::rename_prefix,
                                    Law::unit,
                                    Law::scopes,
                                    Law::evaluation,
                                    Law::input_values,
                                    Law::definition,
                                    Law::expansion,
                                    Law::tau_prefix,
                                    Law::tau_sum,
                                    Law::tau_choice,
                                    Law::equation,
                                    Law::silent_loop,
                                    Law::guarded_tau,
                                    Law::first_tau};

bool only_rearranges(Law law) {
    return law == Law::commute || law == Law::associate || law == Law::rearrange ||
           law == Law::reorder;
}

Relation coarser(Relation one, Relation other) {
    return coarseness(one) < coarseness(other) ? other : one;
}

}  // namespace

Ruling Kernel::check(Proof& proof) {
    Ruling ruling;
    for (const Range& range : proof.theorem ? proof.theorem->ranges : std::vector<Range>()) {
        declare(range);
    }
    for (const Proof::Part& part : proof.parts) {
        if (const auto* const naming = std::get_if<Naming>(&part)) {
            facts_.add_name(program_.terms.name(naming->name));
        }
    }
    for (std::span<Proof::Part> rest = proof.parts; !rest.empty();) {
        std::size_t done = check_solutions(rest, ruling);
        if (done == 0) {
            done = 1;
            if (const auto* const range = std::get_if<Range>(rest.data())) {
                declare(*range);
            } else if (auto* const derivation = std::get_if<Derivation>(rest.data())) {
                check_derivation(*derivation, ruling);
            }
        }
        rest = rest.subspan(done);
    }
    if (const std::optional<Theorem>& theorem = proof.theorem) {
        std::ranges::for_each(theorem->ranges, [&](const Range& range) { declare(range); });
        ruling.reaches_theorem =
            for_all_values(theorem->left, theorem->right, [&](Process left, Process right) {
                return facts_.relates(left, right, theorem->relation);
            });
    }
    return ruling;
}

void Kernel::declare(const Range& range) {
    std::erase_if(ranges_, [&](const Range& old) { return old.variable == range.variable; });
    ranges_.push_back(range);
}

std::vector<Bindings> Kernel::instances(const Derivation& derivation) {
    std::vector<Range> used = ranges_;
    std::erase_if(used, [&](const Range& range) {
        return std::ranges::none_of(derivation, [&](const Equation& each) {
            return program_.terms.is_free_in(range.variable, each.term);
        });
    });
    return valuations(program_.terms, used);
}

bool Kernel::for_all_values(Process left, Process right,
                            const std::function<bool(Process, Process)>& test) {
    return std::ranges::all_of(instances({{left, Law::given}, {right, Law::given}}),
                               [&](const Bindings& values) {
                                   return test(program_.evaluator.substitute(left, values),
                                               program_.evaluator.substitute(right, values));
                               });
}

bool Kernel::has_equation(Process left, Process right, Relation relation) {
    const auto key = [&](Process process) { return forms_.key(forms_.ground(process)); };
    return for_all_values(left, right, [&](Process one, Process other) {
        return key(one) == key(other) ||
               std::ranges::count(facts_.equal_to(one, relation), key(other), key) != 0;
    });
}

Kernel::Justification Kernel::by_law(Process from, Process to, Law law, Relation sign) {
    if (forms_.key(from) == forms_.key(to)) {
        const bool is_sum = forms_.key_of_summands(from) == forms_.key_of_summands(to);
        return {is_sum ? Law::rearrange : Law::reorder};
    }
    if (only_rearranges(law) || law == Law::unique_solution) {
        return {};
    }
    const auto matches = [&](Process one, Process other, Relation relation, bool is_ground) {
        return Matcher(program_, forms_, facts_, expansion_,
                       law == Law::whole_expansion ? Law::expansion : law, relation, is_ground)
            .relates(one, other);
    };
    for (const Relation relation : std::span(proved_relations).first(coarseness(sign) + 1)) {
        if (law == Law::equation && relation == Relation::weak) {
            // It is no congruence, so it relates only whole terms.
            return facts_.relates(from, to, relation) ? Justification{law, relation}
                                                      : Justification();
        }
        if (law != Law::equation && relation != relation_of(law)) {
            continue;
        }
        if (matches(from, to, relation, false)) {
            return {law, relation};
        }
        const Process one = forms_.ground(from);
        const Process other = forms_.ground(to);
        if (forms_.key(one) == forms_.key(other) ? law == Law::input_values
                                                 : matches(one, other, relation, true)) {
            return {law, relation};
        }
    }
    return {};
}

Kernel::Justification Kernel::by_any_law(Process from, Process to, Relation sign) {
    for (const Law law : laws_to_try) {
        if (const Justification found = by_law(from, to, law, sign); found.law != Law::given) {
            return found;
        }
    }
    return {};
}

Law Kernel::law_between(Process from, Process to, Relation sign) {
    return by_any_law(from, to, sign).law;
}

void Kernel::check_derivation(Derivation& derivation, Ruling& ruling) {
    // For each step: a law that it was seen to use, and the first objection to it.
    std::vector<Law> used(derivation.size(), Law::rearrange);
    std::map<std::size_t, Objection> objections;
    for (const Bindings& values : instances(derivation)) {
        std::vector<std::pair<Process, Relation>> reached = {
            {program_.evaluator.substitute(derivation[0].term, values), Relation::strong}};
        for (std::size_t at = 1; at < derivation.size(); ++at) {
            const Equation& step = derivation[at];
            const auto [from, so_far] = reached.back();
            const Process to = program_.evaluator.substitute(step.term, values);
            const Law named = step.law == Law::given ? used[at] : step.law;
            Justification found = by_law(from, to, named, step.sign);
            if (found.law == Law::given && !objections.contains(at)) {
                found = by_any_law(from, to, step.sign);
                if (found.law == Law::given || step.law != Law::given) {
                    objections.emplace(at, Objection{step, from, to, values, found.law});
                }
            }
            used[at] =
                only_rearranges(used[at]) && found.law != Law::rearrange && found.law != Law::given
                    ? found.law
                    : used[at];
            reached.emplace_back(
                to, coarser(so_far, found.law == Law::given ? step.sign : found.relation));
        }
        for (const auto& [term, relation] : std::span(reached).subspan(1)) {
            facts_.add(reached[0].first, term, relation);
        }
    }
    for (std::size_t at = 1; at < derivation.size(); ++at) {
        Equation& step = derivation[at];
        if (objections.contains(at)) {
            ruling.objections.push_back(objections.at(at));
        } else if (step.law == Law::given) {
            step.law = used[at];
            ruling.found.push_back(step);
        } else if (only_rearranges(used[at]) && !only_rearranges(step.law) &&
                   step.law != Law::equation) {
            ruling.objections.push_back({step, derivation[at - 1].term, step.term, {}, used[at]});
        }
    }
}

// The solutions of one system are derivations of one step each, in a row. Where they name no rule,
// the longest row that passes is taken.
std::size_t Kernel::check_solutions(std::span<Proof::Part> parts, Ruling& ruling) {
    std::vector<Derivation*> claims;
    for (Proof::Part& part : parts) {
        auto* const claim = std::get_if<Derivation>(&part);
        const Law law = claim != nullptr && claim->size() == 2 ? claim->back().law : Law::equation;
        if ((law != Law::unique_solution && law != Law::given) ||
            (!claims.empty() && law != claims[0]->back().law)) {
            break;
        }
        claims.push_back(claim);
        const auto is_one_law = [&](Process from, Process to) {
            return law_between(from, to, claim->back().sign) != Law::given;
        };
        if (law == Law::given && claims.size() == 1 &&
            for_all_values(claim->front().term, claim->back().term, is_one_law)) {
            return 0;
        }
    }
    const bool is_named = !claims.empty() && claims[0]->back().law == Law::unique_solution;
    Message unmet;
    for (std::size_t count = claims.size(); count > 0; --count) {
        const std::span<Derivation* const> row = std::span(claims).first(count);
        const Message cause = try_solutions(row);
        if (cause.empty()) {
            for (Derivation* const claim : row) {
                if (std::exchange(claim->back().law, Law::unique_solution) == Law::given) {
                    ruling.found.push_back(claim->back());
                }
            }
            return count;
        }
        unmet = unmet.empty() ? cause : unmet;
    }
    if (!is_named) {
        return 0;
    }
    const std::size_t before = ruling.objections.size();
    for (Derivation* const claim : claims) {
        check_derivation(*claim, ruling);
    }
    for (Objection& objection : std::span(ruling.objections).subspan(before)) {
        objection.unmet = unmet;
    }
    return claims.size();
}

Message Kernel::try_solutions(std::span<Derivation* const> claims) {
    std::vector<Solution> solutions;
    Relation coarsest = Relation::congruence;
    for (const Derivation* const claim : claims) {
        coarsest = claim->back().sign == Relation::strong ? Relation::strong : coarsest;
        for (const Bindings& values : instances(*claim)) {
            solutions.push_back({program_.evaluator.substitute(claim->front().term, values),
                                 program_.evaluator.substitute(claim->back().term, values)});
        }
    }
    std::vector<Solution> turned = solutions;
    std::ranges::for_each(turned, [](Solution& each) { std::swap(each.unknown, each.value); });
    Message unmet;
    for (const Relation relation : std::span(proved_relations).first(coarseness(coarsest) + 1)) {
        unmet = unmet_condition(program_.terms, forms_, facts_, solutions, relation);
        if (unmet.empty() ||
            unmet_condition(program_.terms, forms_, facts_, turned, relation).empty()) {
            for (const auto& [unknown, value] : solutions) {
                facts_.add(unknown, value, relation);
            }
            return {};
        }
    }
    return unmet;
}

}  // namespace ccs
