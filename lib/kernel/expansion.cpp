#include "kernel/expansion.hpp"

#include <algorithm>
#include <unordered_set>

#include "base/stack.hpp"
#include "terms/print.hpp"

namespace ccs {

const Expansion::Summands& Expansion::of(Process process) {
    program_.require_laws();
    if (const auto known = known_.find(process); known != known_.end()) {
        return known->second;
    }
    check_stack();
    Summands summands = anew(process);
    terms_.budget().spend(8 * (1 + summands.size()));
    return known_.emplace(process, std::move(summands)).first->second;
}

Expansion::Summands Expansion::anew(Process process) {
    switch (terms_.kind(process)) {
        case Kind::nil: return {};
        case Kind::prefix: {
            const Action written = terms_.action(process);
            const Action action =
                terms_.is_closed(written) ? program_.evaluator.evaluate_within(written) : written;
            check_direction(terms_, action);
            return {{terms_.with_part(process, 0, action)}};
        }
        case Kind::choice: return of_choice(process);
        case Kind::parallel: return of_parallel(process);
        case Kind::restriction:
        case Kind::relabelling: return of_scope(process);
        case Kind::call:
        case Kind::recursion: {
            const Unfolder::Inside inside(program_.unfolder, process);
            return of(program_.unfolder.unfold(process));
        }
        default: {
            laws_.blockers.clear();
            const std::optional<Process> decided = laws_.apply(Law::evaluation, process);
            return decided ? of(*decided) : stuck(process);
        }
    }
}

Expansion::Summands Expansion::stuck(Process process) {
    blockers_[process] = laws_.blockers;
    return {{process}};
}

std::vector<Name> Expansion::blockers(Process process) {
    std::vector<Name> all;
    for (const Summand& summand : of(process)) {
        if (const auto found = blockers_.find(summand.term); found != blockers_.end()) {
            std::ranges::copy(found->second, std::back_inserter(all));
        }
    }
    make_set(all);
    return all;
}

Expansion::Summands Expansion::of_choice(Process choice) {
    Summands all;
    std::unordered_set<Process> seen;
    for (const Process operand : terms_.operands(choice)) {
        std::ranges::copy_if(of(operand), std::back_inserter(all),
                             [&](const Summand& each) { return seen.insert(each.term).second; });
    }
    return all;
}

Expansion::Summands Expansion::of_scope(Process process) {
    const Law law =
        terms_.kind(process) == Kind::restriction ? Law::restrict_prefix : Law::rename_prefix;
    Summands all;
    for (const Summand& inner : of(terms_.operand(process))) {
        const Process wrapped = terms_.with_part(process, 0, inner.term);
        laws_.blockers = blockers(inner.term);
        if (const std::optional<Process> pushed = laws_.apply(law, wrapped)) {
            if (*pushed != Terms::nil) {
                all.push_back({*pushed, inner.mover, inner.partner, inner.channel});
            }
        } else if (const std::optional<Process> values =
                       laws_.blockers.empty() ? laws_.apply(Law::input_values, inner.term)
                                              : std::nullopt) {
            // The input is hidden, so no partner can give it a value.
            for (const Summand& each : of(terms_.with_part(process, 0, *values))) {
                all.push_back({each.term, inner.mover});
            }
        } else {
            all.push_back(stuck(wrapped)[0]);
        }
    }
    return all;
}

Expansion::Summands Expansion::of_parallel(Process parallel) {
    const std::vector<Process> idle = operands_of(terms_, parallel);
    const std::vector<std::string> names = names_in(parallel);
    std::vector<Process> sums;
    std::vector<std::pair<std::size_t, Summand>> moves;
    std::vector<Name> waited_for;
    for (std::size_t operand = 0; operand < idle.size(); ++operand) {
        std::vector<Process> prefixes;
        const bool is_one = terms_.width(idle[operand]) == 1;
        for (Summand summand : of(idle[operand])) {
            prefixes.push_back(summand.term);
            if (summand.mover.empty() || (is_one && summand.partner.empty())) {
                summand.mover = names[operand];
            }
            moves.emplace_back(operand, std::move(summand));
        }
        sums.push_back(terms_.join(Kind::choice, prefixes));
        std::ranges::copy(blockers(idle[operand]), std::back_inserter(waited_for));
    }
    laws_.blockers = waited_for;
    std::vector<Laws::Origin> origins;
    const std::optional<Process> expanded = laws_.expand(sums, idle, &origins);
    if (!expanded) {
        return stuck(parallel);
    }
    Summands all;
    for (const Process prefix : summands(terms_, *expanded)) {
        const auto [first, second] = origins[all.size()];
        Summand& summand = all.emplace_back(moves[first].second);
        if (second != none) {
            summand.partner = moves[second].second.mover;
            if (second < first) {
                std::swap(summand.mover, summand.partner);
            }
            summand.channel = print(terms_, terms_.part(terms_.action(summand.term), 0));
        }
        summand.term = prefix;
        const std::span<const Term> after = terms_.parts(terms_.continuation(prefix));
        for (const std::uint32_t move : {first, second}) {
            if (move != none && after.size() == idle.size()) {
                const std::size_t operand = moves[move].first;
                owners_.emplace(tidied(Process(after[operand])),
                                name_of_component(idle[operand], Names::bare));
            }
        }
    }
    return all;
}

std::string Expansion::name_of_component(Process component, Names names) {
    constexpr std::size_t longest = 24;
    const Process whole = program_.unfolder.refold(component);
    for (component = whole; terms_.is_scope(component);) {
        component = terms_.operand(component);
    }
    if (terms_.kind(component) == Kind::call) {
        const std::string text = print_short(terms_, component, 2 * longest);
        return names == Names::bare || text.size() > longest ? terms_.text(component) : text;
    }
    const auto owner = owners_.find(whole);
    return owner == owners_.end() ? "" : owner->second;
}

// Namesakes are numbered among themselves, and a component without a name by its place.
std::vector<std::string> Expansion::names_in(Process parallel) {
    std::vector<std::string> names;
    std::unordered_map<std::string, std::pair<std::size_t, std::size_t>> uses;
    for (const Process operand : terms_.operands(parallel)) {
        ++uses[names.emplace_back(name_of_component(operand, names_))].first;
    }
    for (std::size_t at = 0; at < names.size(); ++at) {
        auto& [count, passed] = uses[names[at]];
        names[at] += names[at].empty() ? "#" + std::to_string(at + 1)
                     : count > 1       ? " #" + std::to_string(++passed)
                                       : "";
    }
    return names;
}

void Expansion::name_like(Process instance, Process general) {
    if (const auto owner = owners_.find(general); owner != owners_.end()) {
        owners_.emplace(instance, std::string(owner->second));
    } else if (instance != general && terms_.is_static(general) &&
               terms_.kind(instance) == terms_.kind(general) &&
               terms_.parts(instance).size() == terms_.parts(general).size()) {
        check_stack();
        for (std::size_t at = 0; const Process operand : terms_.operands(general)) {
            name_like(terms_.operand(instance, at++), operand);
        }
    }
}

Process Expansion::tidied(Process process) {
    try {
        return program_.unfolder.refold(program_.unfolder.settle(process));
    } catch (const InputError&) {
        return process;
    }
}

Process Expansion::tidied(const Summand& summand) {
    return terms_.kind(summand.term) == Kind::prefix
               ? terms_.with_part(summand.term, 1, tidied(terms_.continuation(summand.term)))
               : tidied(summand.term);
}

std::vector<Message> Expansion::explanation(const Summands& summands) const {
    const auto component = [](const std::string& name) {
        return name[0] == '#' ? say(Say::component_number, name.substr(1))
                              : say(Say::verbatim, name);
    };
    std::vector<Message> all;
    for (const Summand& each : summands) {
        if (each.mover.empty() || terms_.kind(each.term) != Kind::prefix) {
            continue;
        }
        const Action action = terms_.action(each.term);
        const Message who = component(each.mover);
        const Message told =
            !each.partner.empty()
                ? say(Say::communicates_with, who, component(each.partner), each.channel)
            : action == Terms::silent
                ? say(Say::moves_silently, who)
                : say(Say::communicates_via, who, print(terms_, terms_.part(action, 0)));
        if (std::ranges::count(all, told) == 0) {
            all.push_back(told);
        }
    }
    return all;
}

}  // namespace ccs
