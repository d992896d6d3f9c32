#include "algebra/expander.hpp"

#include <algorithm>

#include "algebra/backwards.hpp"
#include "algebra/derivations.hpp"
#include "algebra/subterms.hpp"
#include "base/stack.hpp"

namespace ccs {

std::optional<Equation> Expander::step(Process process, std::size_t depth) {
    for (std::size_t level = 1; level <= depth; ++level) {
        const Outcome outcome = at_depth(process, level);
        if (outcome.next || !outcome.goes_deeper) {
            return outcome.next;
        }
    }
    return std::nullopt;
}

void Expander::expand(Derivation& derivation, std::size_t depth) {
    for (std::size_t level = 1; level <= depth;) {
        const Outcome outcome = at_depth(derivation.back().term, level);
        if (outcome.next) {
            derivation.push_back(*outcome.next);
        } else if (outcome.goes_deeper) {
            ++level;
        } else {
            return;
        }
    }
}

Expander::Outcome Expander::at_depth(Process process, std::size_t depth) {
    if (depth == 0) {
        return {std::nullopt, {}, process != Terms::nil};
    }
    if (const auto known = known_.find(pack(process, depth)); known != known_.end()) {
        return known->second;
    }
    check_stack();
    terms_.budget().spend(32);
    Outcome outcome = depth == 1 ? at_head(process) : at_depth(process, 1);
    if (!outcome.next && outcome.blockers.empty() && process != Terms::nil) {
        const auto below = [&](Process prefix) { return under_prefix(prefix, depth); };
        outcome = terms_.kind(process) == Kind::choice ? in_parts(process, below) : below(process);
    }
    return known_.emplace(pack(process, depth), outcome).first->second;
}

Expander::Outcome Expander::under_prefix(Process prefix, std::size_t depth) {
    if (terms_.kind(prefix) != Kind::prefix) {
        return {};
    }
    if (binds_variables(terms_, prefix) && purpose_ == Purpose::proof) {
        return by_first_of({Law::input_values}, prefix);
    }
    Outcome outcome = at_depth(terms_.continuation(prefix), depth - 1);
    if (outcome.next) {
        outcome.next->term = terms_.with_part(prefix, 1, outcome.next->term);
        return outcome;
    }
    std::vector<Name> bound;
    terms_.binders(terms_.action(prefix), bound);
    const auto is_bound = [&](Name name) { return std::ranges::find(bound, name) != bound.end(); };
    if (std::erase_if(outcome.blockers, is_bound) != 0 && is_typed(terms_, terms_.action(prefix))) {
        return by_first_of({Law::input_values}, prefix);
    }
    return outcome;
}

Expander::Outcome Expander::by_first_of(std::initializer_list<Law> laws, Process process) {
    laws_.blockers.clear();
    for (const Law law : laws) {
        if (const std::optional<Process> result = laws_.apply(law, process)) {
            return {Equation{*result, law}};
        }
    }
    return {std::nullopt, laws_.blockers};
}

Expander::Outcome Expander::in_parts(Process process,
                                     const std::function<Outcome(Process)>& step_in) {
    Outcome all;
    std::vector<Term> parts(terms_.parts(process).begin(), terms_.parts(process).end());
    std::optional<Equation> step;
    const auto [first, last] = open_operands(terms_, process);
    for (Term& part : std::span(parts).first(last).subspan(first)) {
        const Outcome outcome = step_in(Process(part));
        if (outcome.next && (!step || step->law == outcome.next->law)) {
            step = step.value_or(*outcome.next);
            add_details(*step, outcome.next->details);
            part = outcome.next->term;
        }
        all.blockers.insert(all.blockers.end(), outcome.blockers.begin(), outcome.blockers.end());
        all.goes_deeper = all.goes_deeper || outcome.goes_deeper;
    }
    make_set(all.blockers);
    if (!step) {
        return all;
    }
    step->term = Process(terms_.make(terms_.head(process), parts));
    return {step};
}

// The operands of `+`, `|`, restriction and relabelling are brought to their heads only. Their
// prefixes are not gone under, since a handshake or a restriction may yet use them up.
Expander::Outcome Expander::at_head(Process process) {
    check_stack();
    terms_.budget().spend(8);
    if (grain_ == Grain::big) {
        return at_head_at_once(process);
    }
    switch (terms_.kind(process)) {
        case Kind::nil:
        case Kind::prefix: return {};
        case Kind::choice: {
            Outcome outcome = in_parts(process, [&](Process part) { return at_head(part); });
            Outcome tidied =
                outcome.next ? outcome
                             : by_first_of({Law::associate, Law::zero, Law::idempotence}, process);
            return tidied.next ? tidied : outcome;
        }
        case Kind::parallel: return at_parallel(process);
        case Kind::restriction:
        case Kind::relabelling: return at_scope(process);
        default:
            if (terms_.is_closed(process)) {
                program_.rules.moves(process);  // reports recursion that would unfold for ever
            }
            return by_first_of({Law::definition, Law::evaluation}, process);
    }
}

Expander::Outcome Expander::at_head_at_once(Process process) {
    Equation step{process, Law::given};
    std::vector<Process> all;
    std::vector<Name> blockers;
    for (const Process part : flattened(terms_, Kind::choice, process)) {
        if (part == Terms::nil || terms_.kind(part) == Kind::prefix) {
            all.push_back(part);
            continue;
        }
        const Process state = expansion_.tidied(part);
        const Process whole =
            terms_.kind(state) == Kind::call ? program_.unfolder.settle(state) : state;
        const Expansion::Summands& summands = expansion_.of(whole);
        std::vector<Process> own;
        for (const Expansion::Summand& each : summands) {
            if (const Process tidy = expansion_.tidied(each); std::ranges::count(own, tidy) == 0) {
                own.push_back(tidy);
            }
        }
        const std::vector<Name> waited_for = expansion_.blockers(whole);
        blockers.insert(blockers.end(), waited_for.begin(), waited_for.end());
        if (const Process sum = terms_.join(Kind::choice, own); sum != part) {
            const bool unfolds =
                step.law != Law::whole_expansion && laws_.apply(Law::definition, part) == sum;
            step.law = unfolds ? Law::definition : Law::whole_expansion;
            add_details(step, expansion_.explanation(summands));
        }
        if (own.empty() && step.law == Law::definition) {
            own.push_back(Terms::nil);
        }
        all.insert(all.end(), own.begin(), own.end());
    }
    if (step.law != Law::given) {
        step.term = terms_.join(Kind::choice, all);
        return {step};
    }
    const Outcome tidied = by_first_of({Law::associate, Law::zero, Law::idempotence}, process);
    return {tidied.next, tidied.next ? std::vector<Name>() : blockers};
}

Expander::Outcome Expander::at_parallel(Process parallel) {
    const std::vector<Process> operands = operands_of(terms_, parallel);
    if (purpose_ == Purpose::reading) {
        if (Outcome dropped = by_first_of({Law::unit}, parallel); dropped.next) {
            return dropped;
        }
        for (const Process operand : operands) {
            Process head = operand;
            for (Outcome outcome;
                 terms_.kind(operand) == Kind::call && (outcome = at_head(head)).next;) {
                head = outcome.next->term;
            }
            // The name may be put back anywhere, so it must bring no variable of its own.
            if (head != operand && head != Terms::nil &&
                std::ranges::includes(terms_.free_variables(head), terms_.free_variables(operand),
                                      std::less<>())) {
                names_[head] = operand;
            }
        }
    }
    if (Outcome inner = in_parts(parallel, [&](Process part) { return at_head(part); });
        inner.next || !inner.blockers.empty()) {
        return inner;
    }
    std::vector<Process> idle;
    idle.reserve(operands.size());
    for (const Process operand : operands) {
        idle.push_back(names_.contains(operand) ? names_[operand] : operand);
    }
    laws_.blockers.clear();
    const std::optional<Process> expanded = laws_.expand(operands, idle);
    return expanded ? Outcome{Equation{*expanded, Law::expansion}}
                    : Outcome{std::nullopt, laws_.blockers};
}

Expander::Outcome Expander::at_scope(Process process) {
    Outcome outcome = in_parts(process, [&](Process part) { return at_head(part); });
    if (!outcome.next && outcome.blockers.empty()) {
        outcome = by_first_of({Law::restrict_zero, Law::restrict_sum, Law::restrict_prefix,
                               Law::rename_zero, Law::rename_sum, Law::rename_prefix},
                              process);
    }
    if (!outcome.next && outcome.blockers.empty()) {
        outcome = in_parts(process, [&](Process hidden_input) {
            return by_first_of({Law::input_values}, hidden_input);
        });
    }
    return outcome;
}

std::vector<Expander::Option> Expander::everywhere(
    Process process, const std::function<std::vector<Equation>(Process)>& rewrite) {
    check_stack();
    terms_.budget().spend(32);
    std::vector<Option> found;
    for (const Equation& equation : rewrite(process)) {
        found.push_back({process, equation});
    }
    const auto [first, last] = open_operands(terms_, process);
    for (std::size_t part = first; part < last; ++part) {
        for (Option& option : everywhere(terms_.operand(process, part), rewrite)) {
            option.result.term = terms_.with_part(process, part, option.result.term);
            found.push_back(option);
        }
    }
    return found;
}

std::vector<Expander::Option> Expander::options(Process process) {
    return everywhere(process, [&](Process subterm) {
        std::vector<Equation> found;
        std::vector<Law> all(numbered_laws.begin(), numbered_laws.end());
        all.insert(all.end(), unnumbered_laws.begin(), unnumbered_laws.end());
        for (const Law law : all) {
            const bool has_no_values = law == Law::input_values &&
                                       terms_.kind(subterm) == Kind::prefix &&
                                       !is_typed(terms_, terms_.part(subterm, 0));
            if (const std::optional<Process> result =
                    has_no_values ? std::nullopt : laws_.apply(law, subterm)) {
                found.push_back({*result, law});
            }
        }
        return found;
    });
}

std::vector<Expander::Option> Expander::backwards(Law law, Process process) {
    return everywhere(process, [&](Process subterm) {
        const std::optional<Process> result = apply_backwards(program_, law, subterm);
        return result ? std::vector<Equation>{{*result, law}} : std::vector<Equation>();
    });
}

std::vector<Expander::Option> Expander::steps_within(Process process) {
    return everywhere(process, [&](Process subterm) {
        const std::optional<Equation> next = at_head(subterm).next;
        return next ? std::vector{*next} : std::vector<Equation>();
    });
}

void Expander::tidy(Derivation& derivation) {
    std::unordered_map<Term, Outcome> seen;
    const std::function<Outcome(Process)> tidied = [&](Process process) {
        check_stack();
        if (const auto known = seen.find(process); known != seen.end()) {
            return known->second;
        }
        Outcome outcome = in_parts(process, tidied);
        if (!outcome.next) {
            outcome = by_first_of({Law::associate, Law::zero, Law::idempotence, Law::tau_sum,
                                   Law::tau_prefix, Law::tau_choice},
                                  process);
        }
        return seen.emplace(process, outcome).first->second;
    };
    while (const std::optional<Equation> next = tidied(derivation.back().term).next) {
        derivation.push_back(*next);
    }
}

}  // namespace ccs
