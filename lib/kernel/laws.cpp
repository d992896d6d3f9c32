#include "kernel/laws.hpp"

#include <algorithm>
#include <unordered_set>

#include "base/stack.hpp"

namespace ccs {
std::size_t number_of(Law law) {
    const auto found = std::ranges::find(numbered_laws, law);
    return found == numbered_laws.end() ? 0 : found - numbered_laws.begin() + 1;
}

Message name_of(Law law) {
    for (const auto& [named, name] :
         {std::pair(Law::given, Say::law_given), std::pair(Law::rearrange, Say::law_rearrange),
          std::pair(Law::expansion, Say::law_expansion), std::pair(Law::unit, Say::law_unit),
          std::pair(Law::definition, Say::law_definition),
          std::pair(Law::evaluation, Say::law_evaluation),
          std::pair(Law::input_values, Say::law_input_values),
          std::pair(Law::whole_expansion, Say::law_whole_expansion),
          std::pair(Law::guarded_tau, Say::law_guarded_tau),
          std::pair(Law::reorder, Say::law_reorder), std::pair(Law::scopes, Say::law_scopes),
          std::pair(Law::equation, Say::law_equation),
          std::pair(Law::silent_loop, Say::law_silent_loop),
          std::pair(Law::unique_solution, Say::law_unique_solution),
          std::pair(Law::first_tau, Say::law_first_tau)}) {
        if (named == law) {
            return say(name);
        }
    }
    return say(Say::law_numbered, number_of(law));
}

Relation relation_of(Law law) {
    const bool is_tau_law = law == Law::tau_sum || law == Law::tau_prefix ||
                            law == Law::tau_choice || law == Law::silent_loop ||
                            law == Law::guarded_tau;
    return law == Law::first_tau ? Relation::weak
           : is_tau_law          ? Relation::congruence
                                 : Relation::strong;
}

std::size_t coarseness(Relation relation) {
    return std::ranges::find(proved_relations, relation) - proved_relations.begin();
}

std::vector<Process> operands_of(const Terms& terms, Process process) {
    const auto operands = terms.operands(process);
    return {operands.begin(), operands.end()};
}

std::vector<Process> summands(const Terms& terms, Process process) {
    if (terms.kind(process) == Kind::choice) {
        return operands_of(terms, process);
    }
    return std::vector<Process>(process == Terms::nil ? 0 : 1, process);
}

std::vector<Process> flattened(const Terms& terms, Kind kind, Process process) {
    if (terms.kind(process) != kind) {
        return {process};
    }
    check_stack();
    std::vector<Process> all;
    for (const Process operand : terms.operands(process)) {
        std::ranges::copy(flattened(terms, kind, operand), std::back_inserter(all));
    }
    terms.budget().spend(all.size());
    return all;
}

std::pair<std::size_t, std::size_t> operand_range(const Terms& terms, Process process) {
    const std::size_t count = terms.parts(process).size();
    switch (terms.kind(process)) {
        case Kind::choice:
        case Kind::parallel: return {0, count};
        case Kind::restriction:
        case Kind::relabelling: return {0, 1};
        case Kind::conditional: return {1, 3};
        case Kind::prefix:
        case Kind::sum:
        case Kind::par:
        case Kind::recursion: return {count - 1, count};
        default: return {0, 0};
    }
}

Process with_operands(Terms& terms, Process process,
                      const std::function<Process(Process)>& change) {
    check_stack();
    std::vector<Term> parts(terms.parts(process).begin(), terms.parts(process).end());
    const auto [first, last] = operand_range(terms, process);
    for (Term& part : std::span(parts).first(last).subspan(first)) {
        part = change(Process(part));
    }
    return Process(terms.make(terms.head(process), parts));
}

bool is_silent_prefix(const Terms& terms, Process process) {
    return terms.kind(process) == Kind::prefix && terms.action(process) == Terms::silent;
}

bool binds_variables(const Terms& terms, Process process) {
    std::vector<Name> bound;
    if (terms.kind(process) == Kind::prefix) {
        terms.binders(terms.action(process), bound);
    }
    return !bound.empty() ||
           (terms.kind(process) == Kind::prefix && terms.guard(terms.action(process)) != no_term);
}

bool is_typed(const Terms& terms, Term pattern) {
    if (terms.kind(pattern) == Kind::filter) {
        return is_typed(terms, terms.part(pattern, 0));
    }
    return terms.kind(pattern) == Kind::binder
               ? !terms.parts(pattern).empty()
               : std::ranges::all_of(terms.parts(pattern),
                                     [&](Term part) { return is_typed(terms, part); });
}

bool Laws::is_sum_of_prefixes(Process process) const {
    return std::ranges::all_of(summands(terms_, process),
                               [&](Process each) { return terms_.kind(each) == Kind::prefix; });
}

bool Laws::is_decided(Term term) {
    std::ranges::copy(terms_.free_variables(term), std::back_inserter(blockers));
    return terms_.is_closed(term);
}

std::optional<Process> Laws::apply(Law law, Process term) {
    program_.require_laws();
    const Kind kind = terms_.kind(term);
    const std::span<const Term> parts = terms_.parts(term);
    switch (law) {
        case Law::tau_prefix:
            if (kind == Kind::prefix && is_silent_prefix(terms_, terms_.continuation(term))) {
                return terms_.prefix(terms_.action(term),
                                     terms_.continuation(terms_.continuation(term)));
            }
            return std::nullopt;
        case Law::expansion:
            return kind == Kind::parallel
                       ? expand(operands_of(terms_, term), operands_of(terms_, term))
                       : std::nullopt;
        case Law::unit: {
            std::vector<Term> rest(parts.begin(), parts.end());
            return kind == Kind::parallel && std::erase(rest, Terms::nil) != 0
                       ? std::optional(terms_.join(kind, rest))
                       : std::nullopt;
        }
        case Law::definition:
            return kind == Kind::call || kind == Kind::recursion
                       ? std::optional(program_.unfolder.unfold(term))
                       : std::nullopt;
        case Law::evaluation: {
            const bool fits = kind == Kind::conditional || kind == Kind::sum || kind == Kind::par;
            return fits && is_decided(parts[0]) ? std::optional(program_.unfolder.unfold(term))
                                                : std::nullopt;
        }
        case Law::input_values: return kind == Kind::prefix ? split_input(term) : std::nullopt;
        case Law::restrict_zero:
        case Law::restrict_sum:
        case Law::restrict_prefix:
            return kind == Kind::restriction ? push_in(law, term) : std::nullopt;
        case Law::rename_zero:
        case Law::rename_sum:
        case Law::rename_prefix:
            return kind == Kind::relabelling ? push_in(law, term) : std::nullopt;
        case Law::commute:
        case Law::associate:
        case Law::idempotence:
        case Law::zero:
        case Law::tau_sum:
        case Law::tau_choice: {
            const std::optional<Process> result =
                kind == Kind::choice ? in_sum(law, term) : std::nullopt;
            return result == term ? std::nullopt : result;
        }
        case Law::scopes:
            return terms_.is_scope(term) && has_closed_scopes(terms_, term)
                       ? std::optional(program_.scopes.wrap(terms_.operand(term), parts[1]))
                       : std::nullopt;
        case Law::given:
        case Law::rearrange:
        case Law::reorder:
        case Law::equation:
        case Law::silent_loop:
        case Law::unique_solution:
        case Law::whole_expansion:
        case Law::guarded_tau:
        case Law::first_tau: break;
    }
    return std::nullopt;
}

std::optional<Process> Laws::in_sum(Law law, Process choice) {
    std::vector<Process> all = summands(terms_, choice);

    if (law == Law::commute) {
        return terms_.join(
            Kind::choice,
            {all.back(),
             terms_.join(Kind::choice, std::span<const Process>(all).first(all.size() - 1))});
    }
    if (law == Law::associate) {
        all.clear();
        for (const Process part : terms_.operands(choice)) {
            std::ranges::copy(part == Terms::nil ? std::vector{part} : summands(terms_, part),
                              std::back_inserter(all));
        }
    } else if (law == Law::idempotence) {
        std::unordered_set<Term> seen;
        std::erase_if(all, [&](Process each) { return !seen.insert(each).second; });
    } else if (law == Law::zero) {
        std::erase(all, Terms::nil);
    }
    for (const Process each : terms_.operands(choice)) {
        if ((law != Law::tau_sum && law != Law::tau_choice) || terms_.kind(each) != Kind::prefix) {
            continue;
        }
        const Action action = terms_.action(each);
        const std::vector<Process> inner = summands(terms_, terms_.continuation(each));
        std::vector<Process> rest = all;
        const auto take_out = [&](Process summand) {
            const auto found = std::ranges::find(rest, summand);
            const bool is_there = found != rest.end();
            rest.erase(found, found + (is_there ? 1 : 0));
            return is_there;
        };
        const auto absorbs = [&](Process step) {
            return is_silent_prefix(terms_, step) &&
                   take_out(terms_.prefix(action, terms_.continuation(step)));
        };
        if (law == Law::tau_sum
                ? action == Terms::silent && !inner.empty() && std::ranges::all_of(inner, take_out)
                : inner.size() > 1 && std::ranges::any_of(inner, absorbs)) {
            return terms_.join(Kind::choice, rest);
        }
    }
    return terms_.join(Kind::choice, all);
}

std::optional<Process> Laws::push_in(Law law, Process term) {
    const Process inner = terms_.operand(term);
    const Term scope = terms_.part(term, 1);
    if (law == Law::restrict_zero || law == Law::rename_zero) {
        return inner == Terms::nil ? std::optional(inner) : std::nullopt;
    }
    if (law == Law::restrict_sum || law == Law::rename_sum) {
        std::vector<Process> all = summands(terms_, inner);
        std::ranges::transform(all, all.begin(),
                               [&](Process each) { return terms_.with_part(term, 0, each); });
        return all.size() > 1 ? std::optional(terms_.join(Kind::choice, all)) : std::nullopt;
    }
    if (terms_.kind(inner) != Kind::prefix || !is_decided(scope)) {
        return std::nullopt;
    }
    Action action = terms_.action(inner);
    if (action != Terms::silent) {
        check_direction(terms_, action);
        if (!is_decided(terms_.part(action, 0))) {
            return std::nullopt;
        }
        const Term image = program_.scopes.image(
            scope, program_.evaluator.evaluate_within(terms_.part(action, 0)));
        if (image == Scopes::blocked) {
            return Terms::nil;
        }
        // A hidden input no longer binds its variables, so it must be split into its values first.
        if (image == Terms::silent && binds_variables(terms_, inner)) {
            return std::nullopt;
        }
        // Nor is it known how many silent steps a hidden output is, if it may cover a domain.
        if (image == Terms::silent && may_cover(program_, action) && !is_decided(action)) {
            return std::nullopt;
        }
        action = terms_.on_channel(action, image);
        check_direction(terms_, action, scope);
    }
    return terms_.prefix(action, terms_.with_part(term, 0, terms_.continuation(inner)));
}

std::optional<Process> Laws::split_input(Process prefix) {
    const Action action = terms_.action(prefix);
    if (!binds_variables(terms_, prefix) || !is_decided(action)) {
        return std::nullopt;
    }
    std::vector<Process> all;
    for (const Move& move : program_.rules.ground(
             {{program_.evaluator.evaluate_within(action), terms_.continuation(prefix)}})) {
        all.push_back(terms_.prefix(move.action, move.target));
    }
    return terms_.join(Kind::choice, all);
}

}  // namespace ccs
