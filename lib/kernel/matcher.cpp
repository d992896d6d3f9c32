#include "kernel/matcher.hpp"

#include <algorithm>

#include "base/stack.hpp"
#include "kernel/recursion.hpp"

namespace ccs {

bool Matcher::relates(Process one, Process other) {
    if (forms_.key(one) == forms_.key(other)) {
        return true;
    }
    if (Forms::has_normal_form(law_)) {
        return forms_.key(forms_.normal_form(law_, one)) ==
               forms_.key(forms_.normal_form(law_, other));
    }
    const std::pair<Process, Process> pair = std::minmax(one, other, std::less<>());
    if (const auto known = known_.find(pair); known != known_.end()) {
        return known->second;
    }
    check_stack();
    terms_.budget().spend(8);
    const bool result = leads_to(one, other) || leads_to(other, one);
    return known_[pair] = result;
}

bool Matcher::leads_to(Process from, Process to) {
    const auto is_goal = [&](Process result) { return forms_.key(result) == forms_.key(to); };
    return std::ranges::any_of(results(from), is_goal) || in_operands(Kind::choice, from, to);
}

bool Matcher::in_operands(Kind kind, Process from, Process to) {
    Search search{kind, flattened(terms_, kind, from), flattened(terms_, kind, to)};
    // An expansion takes all that it can of what is left, so it comes last.
    std::ranges::stable_partition(search.from, [&](Process each) {
        return each == Terms::nil || terms_.kind(each) == Kind::prefix;
    });
    return gives(search, 0, search.to);
}

bool Matcher::gives(Search& search, std::size_t done, const Bag& rest) {
    if (done == search.from.size()) {
        return rest.empty() ||
               (search.kind == Kind::choice && adds(*without(search.to, rest), rest));
    }
    if (search.failures.contains({done, rest})) {
        return false;
    }
    check_stack();
    const Process operand = search.from[done];
    const auto goes_on = [&](const std::optional<Bag>& left) {
        return left && gives(search, done + 1, *left);
    };
    if (goes_on(without(rest, {operand}))) {
        return true;
    }
    for (const Process result : results(operand)) {
        if (goes_on(without(rest, flattened(terms_, search.kind, result)))) {
            return true;
        }
    }
    if (law_ == Law::expansion && search.kind == Kind::choice &&
        goes_on(without_expansion(search, operand, rest))) {
        return true;
    }
    for (const Process target : rest) {
        const bool fits =
            search.kind == Kind::choice ? within(operand, target) : relates(operand, target);
        if (fits && goes_on(without(rest, {target}))) {
            return true;
        }
    }
    search.failures.emplace(done, rest);
    return false;
}

bool Matcher::within(Process from, Process to) {
    const auto [first, last] = operand_range(terms_, from);
    if (terms_.kind(from) != terms_.kind(to) || first == last || may_bind_domain(program_, from)) {
        return false;
    }
    if (terms_.kind(from) == Kind::parallel) {
        return in_operands(Kind::parallel, from, to) || in_groups(from, to);
    }
    const auto frame = [&](Process process) {
        return forms_.key(with_operands(terms_, process, [](Process) { return Terms::nil; }));
    };
    if (frame(from) != frame(to)) {
        return false;
    }
    for (std::size_t part = first; part < last; ++part) {
        const std::size_t first_variable = variables_;
        const Process mine = opened(from, terms_.operand(from, part), first_variable);
        if (!relates(mine, opened(to, terms_.operand(to, part), first_variable))) {
            return false;
        }
    }
    return true;
}

// Some components may be rewritten together: as they are grouped, or all those that change.
bool Matcher::in_groups(Process from, Process to) {
    if (std::ranges::equal(terms_.operands(from), terms_.operands(to),
                           [&](Process one, Process other) { return relates(one, other); })) {
        return true;
    }
    Bag mine = flattened(terms_, Kind::parallel, from);
    Bag theirs = flattened(terms_, Kind::parallel, to);
    const std::size_t kept = std::erase_if(mine, [&](Process each) {
        const std::optional<Bag> rest = without(theirs, {each});
        theirs = rest.value_or(theirs);
        return rest.has_value();
    });
    return kept > 0 && !mine.empty() && !theirs.empty() &&
           relates(terms_.join(Kind::parallel, mine), terms_.join(Kind::parallel, theirs));
}

// The bound variables get names that no text can have, and so that no fact speaks of.
Process Matcher::opened(Process binder, Process operand, std::size_t first_variable) {
    std::vector<Name> bound;
    terms_.bound_by(terms_.head(binder), terms_.parts(binder), bound);
    Bindings fresh;
    for (const Name name : bound) {
        const std::size_t number = first_variable + fresh.size();
        fresh.push_back({name, terms_.variable(terms_.intern("#" + std::to_string(number)))});
    }
    variables_ = std::max(variables_, first_variable + fresh.size());
    return fresh.empty() ? operand : program_.evaluator.substitute(operand, fresh);
}

std::vector<Process> Matcher::results(Process process) {
    if (const auto known = results_.find(process); known != results_.end()) {
        return known->second;
    }
    std::vector<Process> all;
    if (law_ == Law::equation) {
        all = facts_.equal_to(process, relation_);
    } else if (law_ == Law::silent_loop) {
        all = without_silent_loop(terms_, forms_, facts_, process);
    } else if (const auto body =
                   law_ == Law::definition ? facts_.definition(process) : std::nullopt) {
        all = {*body};
    }
    for (const Process result : is_ground_ ? all : Bag()) {
        all.push_back(forms_.ground(result));
    }
    return results_[process] = all;
}

bool Matcher::adds(const Bag& kept, const Bag& spare) {
    if (spare.empty() || (law_ != Law::tau_sum && law_ != Law::tau_choice)) {
        return spare.empty();
    }
    check_stack();
    std::vector<Bag> groups;
    for (const Process each : kept) {
        if (terms_.kind(each) != Kind::prefix) {
            continue;
        }
        const Bag inner = flattened(terms_, Kind::choice, terms_.continuation(each));
        if (law_ == Law::tau_sum && is_silent_prefix(terms_, each)) {
            groups.push_back(inner);
        }
        for (const Process step : law_ == Law::tau_choice ? inner : Bag()) {
            if (inner.size() > 1 && is_silent_prefix(terms_, step)) {
                groups.push_back({terms_.with_part(each, 1, terms_.continuation(step))});
            }
        }
    }
    // Some group must have the first that is spare, so no order of groups is tried twice.
    return std::ranges::any_of(groups, [&](const Bag& group) {
        const std::optional<Bag> rest =
            without(group, {spare[0]}) ? without(spare, group) : std::nullopt;
        return rest && adds(kept, *rest);
    });
}

std::optional<Matcher::Bag> Matcher::without(Bag bag, const Bag& some) {
    terms_.budget().spend(1 + bag.size() / 8);
    for (const Process each : some) {
        const auto found = std::ranges::find(bag, forms_.key(each),
                                             [&](Process other) { return forms_.key(other); });
        if (found == bag.end()) {
            return std::nullopt;
        }
        bag.erase(found);
    }
    return bag;
}

// An expansion is a set of moves: it may leave out repeats, and tidy the states that they lead to.
std::optional<Matcher::Bag> Matcher::without_expansion(const Search& search, Process process,
                                                       const Bag& rest) {
    if (process == Terms::nil || terms_.kind(process) == Kind::prefix) {
        return std::nullopt;
    }
    // In the theorem itself, a component that does not move may be written under any name that
    // expands to it. Those of that name's own components may too.
    const std::size_t deepest = terms_.kind(process) == Kind::parallel ? 3 : 0;
    for (std::size_t depth = 0; depth <= deepest; ++depth) {
        std::set<Term> wanted;
        try {
            for (const Expansion::Summand& each :
                 expansion_.of(depth == 0 ? program_.unfolder.settle(process) : process)) {
                std::ranges::copy(moves_in(each.term, depth), std::inserter(wanted, wanted.end()));
            }
        } catch (const InputError&) {
            return std::nullopt;
        }
        std::set<Term> found;
        Bag left = rest;
        for (const Process each : search.to) {
            const std::vector<Term> moves = moves_in(each, depth);
            if (std::ranges::all_of(moves, [&](Term move) { return wanted.contains(move); })) {
                found.insert(moves.begin(), moves.end());
                std::erase(left, each);
            }
        }
        if (found == wanted) {
            return left;
        }
    }
    return std::nullopt;
}

std::vector<Term> Matcher::moves_in(Process summand, std::size_t depth) {
    const auto form = [&](Process process) {
        return is_ground_ ? forms_.ground(process) : process;
    };
    std::vector<Term> moves;
    for (const Process each : summands(terms_, form(summand))) {
        moves.push_back(forms_.key(
            terms_.kind(each) == Kind::prefix
                ? terms_.with_part(each, 1, form(state(terms_.continuation(each), depth)))
                : state(each, 0)));
    }
    return moves;
}

Process Matcher::state(Process process, std::size_t depth) {
    const auto expanded = [&](Process component) {
        std::map<Term, Process> moves;
        for (const Expansion::Summand& each : expansion_.of(component)) {
            const Process move = with_operands(terms_, each.term, [&](Process operand) {
                return terms_.kind(each.term) == Kind::prefix ? state(operand, depth - 1) : operand;
            });
            moves.emplace(forms_.key(move), move);
        }
        const auto all = std::views::values(moves);
        return terms_.join(Kind::choice, Bag(all.begin(), all.end()));
    };
    try {
        if (depth > 0 && terms_.is_static(process)) {
            process = with_operands(terms_, process, [&](Process operand) {
                return terms_.kind(process) == Kind::parallel ? expanded(operand)
                                                              : state(operand, depth);
            });
        }
        process = program_.unfolder.settle(process);
        return facts_.is_own_name(process) ? state(program_.unfolder.unfold(process), 0) : process;
    } catch (const InputError&) {
        return process;
    }
}

}  // namespace ccs
