#include "kernel/kernel.hpp"

#include <algorithm>
#include <map>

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

/// Constant expressions and conditions are worked out as a term is read.
bool may_change_nothing(Law law) {
    return only_rearranges(law) || law == Law::equation || law == Law::unique_solution ||
           law == Law::evaluation;
}

Relation coarser(Relation one, Relation other) {
    return coarseness(one) < coarseness(other) ? other : one;
}

}  // namespace

Ruling Kernel::check(Proof& proof) {
    program_.require_laws();
    Ruling ruling;
    for (const Range& range : proof.theorem ? proof.theorem->ranges : std::vector<Range>()) {
        declare(range);
    }
    for (const Naming& naming : proof.all<Naming>()) {
        facts_.add_name(program_.terms.name(naming.name));
    }
    for (std::span<Proof::Part> rest = proof.parts; !rest.empty(); rest = rest.subspan(1)) {
        if (const auto* const range = std::get_if<Range>(rest.data())) {
            declare(*range);
        } else if (auto* const derivation = std::get_if<Derivation>(rest.data())) {
            check_derivation(*derivation, check_system(rest, ruling), ruling);
        }
    }
    if (const std::optional<Theorem>& theorem = proof.theorem) {
        std::ranges::for_each(theorem->ranges, [&](const Range& range) { declare(range); });
        const auto finest = std::ranges::find_if(proved_relations, [&](Relation relation) {
            return for_all_values(theorem->left, theorem->right, [&](Process left, Process right) {
                return facts_.relates(left, right, relation);
            });
        });
        ruling.reaches_theorem = finest - proved_relations.begin() <=
                                 static_cast<std::ptrdiff_t>(coarseness(theorem->relation));
        if (!ruling.reaches_theorem && finest != proved_relations.end()) {
            ruling.shown_instead = *finest;
        }
    }
    return ruling;
}

void Kernel::declare(const Range& range) {
    redeclare(ranges_, range);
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
    const auto key = [&](Process process) { return forms_.ground_key(process); };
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
    if (only_rearranges(law)) {
        return {};
    }
    const auto matches = [&](Process one, Process other, Relation relation, bool is_ground) {
        return Matcher(program_, forms_, facts_, expansion_,
                       law == Law::whole_expansion ? Law::expansion : law, relation, is_ground)
            .relates(one, other);
    };
    for (const Relation relation : std::span(proved_relations).first(coarseness(sign) + 1)) {
        // A weak equation relates only whole terms, and a system has been checked as a whole.
        const bool is_whole = law == Law::unique_solution
                                  ? solved_.contains({forms_.key(from), forms_.key(to)})
                                  : law == Law::equation && relation == Relation::weak;
        if (is_whole && facts_.relates(from, to, relation)) {
            return {law, relation};
        }
        if (is_whole || law == Law::unique_solution) {
            continue;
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

// A derivation may end an argument about its own first term: `X = tau.X + a.0 = tau.a.0`.
Kernel::Justification Kernel::by_first_term(Process first, Relation so_far, Process from,
                                            Process to, const Equation& step) {
    const auto may_be = [&](Law law) { return step.law == law || step.law == Law::given; };
    if (coarseness(so_far) > coarseness(step.sign)) {
        first = from;
        so_far = Relation::strong;
    }
    if (may_be(Law::silent_loop) &&
        by_law(first, to, Law::silent_loop, step.sign).law == Law::silent_loop) {
        return {Law::silent_loop, coarser(so_far, Relation::congruence)};
    }
    if (!may_be(Law::unique_solution)) {
        return {};
    }
    Message unmet;
    for (const Process unknown : {from, first}) {
        unmet = try_solutions({{unknown, to}}, step.sign);
        if (unmet.empty()) {
            const Justification found = by_law(unknown, to, Law::unique_solution, step.sign);
            return {Law::unique_solution,
                    coarser(unknown == from ? Relation::strong : so_far, found.relation)};
        }
    }
    return {.unmet = step.law == Law::unique_solution ? unmet : Message()};
}

void Kernel::check_derivation(Derivation& derivation, const Message& unmet, Ruling& ruling) {
    // For each step: a law that it was seen to use, and the first objection to it.
    std::vector<Law> used(derivation.size(), Law::rearrange);
    std::map<std::size_t, Objection> objections;
    for (const Bindings& values : instances(derivation)) {
        const Process first = program_.evaluator.substitute(derivation[0].term, values);
        Process from = first;
        Relation so_far = Relation::strong;
        for (std::size_t at = 1; at < derivation.size(); ++at) {
            const Equation& step = derivation[at];
            const Process to = program_.evaluator.substitute(step.term, values);
            Justification found =
                by_law(from, to, step.law == Law::given ? used[at] : step.law, step.sign);
            if (found.law == Law::given && !objections.contains(at)) {
                const Justification other = by_any_law(from, to, step.sign);
                found = step.law == Law::given && other.law != Law::given
                            ? other
                            : by_first_term(first, so_far, from, to, step);
                if (found.law == Law::given) {
                    objections.emplace(
                        at, Objection{
                                step, from, to, values, other.law,
                                at == 1 && step.law == Law::unique_solution ? unmet : found.unmet});
                }
            }
            if (only_rearranges(used[at]) && found.law != Law::rearrange &&
                found.law != Law::given) {
                used[at] = found.law;
            }
            so_far = coarser(so_far, found.law == Law::given ? step.sign : found.relation);
            facts_.add(first, to, so_far);
            from = to;
        }
    }
    for (std::size_t at = 1; at < derivation.size(); ++at) {
        Equation& step = derivation[at];
        if (objections.contains(at)) {
            ruling.objections.push_back(objections.at(at));
        } else if (step.law == Law::given) {
            step.law = used[at];
            ruling.found.push_back(step);
        } else if (only_rearranges(used[at]) && !may_change_nothing(step.law)) {
            ruling.objections.push_back({step, derivation[at - 1].term, step.term, {}, used[at]});
        }
    }
}

// The solutions of one system are the first steps of derivations in a row. The longest row that
// passes is taken, since a step that names no law may or may not belong to it.
Message Kernel::check_system(std::span<Proof::Part> parts, Ruling& ruling) {
    std::vector<Derivation*> row;
    for (Proof::Part& part : parts) {
        auto* const steps = std::get_if<Derivation>(&part);
        if (steps == nullptr || steps->size() < 2 ||
            ((*steps)[1].law != Law::unique_solution && (*steps)[1].law != Law::given)) {
            break;
        }
        row.push_back(steps);
        const Equation& step = (*steps)[1];
        const auto is_given = [&](Process from, Process to) {
            return (step.law == Law::given ? by_any_law(from, to, step.sign)
                                           : by_law(from, to, step.law, step.sign))
                       .law != Law::given;
        };
        if (row.size() == 1 && for_all_values(steps->front().term, step.term, is_given)) {
            return {};
        }
    }
    std::vector<Solution> solutions;
    std::vector<std::size_t> ends;
    Relation sign = Relation::congruence;
    for (const Derivation* const steps : row) {
        sign = (*steps)[1].sign == Relation::strong && steps == row[0] ? Relation::strong : sign;
        for_all_values(steps->front().term, (*steps)[1].term, [&](Process unknown, Process value) {
            solutions.push_back({unknown, value});
            return true;
        });
        ends.push_back(solutions.size());
    }
    Message unmet;
    for (; !row.empty(); row.pop_back()) {
        solutions.resize(ends[row.size() - 1]);
        const Message cause = try_solutions(solutions, sign);
        if (cause.empty()) {
            for (Derivation* const steps : row) {
                if (std::exchange((*steps)[1].law, Law::unique_solution) == Law::given) {
                    ruling.found.push_back((*steps)[1]);
                }
            }
            return {};
        }
        unmet = unmet.empty() && (*row.back())[1].law == Law::unique_solution ? cause : unmet;
    }
    return unmet;
}

Message Kernel::try_solutions(const std::vector<Solution>& solutions, Relation sign) {
    const Relation coarsest = sign == Relation::strong ? sign : Relation::congruence;
    std::vector<Solution> turned = solutions;
    std::ranges::for_each(turned, [](Solution& each) { std::swap(each.unknown, each.value); });
    Message unmet;
    for (const Relation relation : std::span(proved_relations).first(coarseness(coarsest) + 1)) {
        unmet = unmet_condition(program_.terms, forms_, facts_, solutions, relation);
        if (unmet.empty() ||
            unmet_condition(program_.terms, forms_, facts_, turned, relation).empty()) {
            for (const auto& [unknown, value] : solutions) {
                facts_.add(unknown, value, relation);
                solved_.emplace(forms_.key(unknown), forms_.key(value));
            }
            return {};
        }
    }
    return unmet;
}

}  // namespace ccs
