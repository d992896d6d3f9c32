#include "prover/instances.hpp"

#include <algorithm>
#include <cctype>
#include <unordered_set>

#include "prover/recursive.hpp"

namespace ccs {
namespace {

/// The channels and the actions with values that the theorem may use, as actions in both
/// directions.
std::vector<Action> actions_in(Program& program, const Theorem& theorem) {
    constexpr std::size_t most = 8;
    Terms& terms = program.terms;
    std::vector<Action> actions;
    std::unordered_set<Term> seen;
    for (std::deque<Term> pending = {theorem.left, theorem.right};
         !pending.empty() && actions.size() < most; pending.pop_front()) {
        const Term term = pending.front();
        if (!seen.insert(term).second) {
            continue;
        }
        std::vector<Term> parts(terms.parts(term).begin(), terms.parts(term).end());
        const Kind kind = terms.kind(term);
        const bool has_value = (kind == Kind::input || kind == Kind::output) && parts.size() == 2 &&
                               terms.is_value(parts[1]);
        if ((kind == Kind::channel || has_value) && terms.is_closed(term) &&
            !terms.has_domain(term) && !terms.is_complement(term)) {
            for (const Kind direction : {Kind::input, Kind::output}) {
                actions.emplace_back(
                    terms.make({direction}, has_value ? parts : std::vector{term}));
            }
        } else if (kind == Kind::call) {
            parts.push_back(
                program.definitions.find(Form::process_definition, terms.name(term))->body);
        }
        pending.insert(pending.end(), parts.begin(), parts.end());
    }
    return actions;
}

/// `p` for P, unless the model has that channel.
Term own_channel(Program& program, Name variable, const std::vector<Term>& taken) {
    Terms& terms = program.terms;
    std::string text = terms.text(variable);
    text[0] = static_cast<char>(std::tolower(static_cast<unsigned char>(text[0])));
    const auto channel = [&] { return terms.make({Kind::channel, terms.intern(text)}); };
    while (text == "tau" || program.channel_names().contains(terms.intern(text)) ||
           std::ranges::count(taken, channel()) != 0) {
        text += '\'';
    }
    return channel();
}

/// What to try for one variable, the simplest first.
std::vector<Process> candidates(Terms& terms, Term own, const std::vector<Term>& all_own,
                                std::vector<Action> actions) {
    const Action first(terms.make({Kind::input}, {own}));
    const Process plain = terms.prefix(first, Terms::nil);
    std::vector<Process> all = {plain, Terms::nil, terms.prefix(Terms::silent, plain)};
    for (const Term channel : all_own) {
        actions.emplace_back(terms.make({Kind::output}, {channel}));
    }
    for (const Action action : actions) {
        all.push_back(terms.prefix(action, Terms::nil));
    }
    actions.insert(actions.end(), {first, Terms::silent});
    for (const Action action : actions) {
        all.push_back(terms.prefix(action, plain));
        all.push_back(terms.join(Kind::choice, {plain, terms.prefix(action, Terms::nil)}));
        all.push_back(terms.prefix(first, terms.prefix(action, Terms::nil)));
    }
    return all;
}

struct InstanceSearch {
    /// Tries the candidates whose places in their lists add up to `total`.
    bool finds(std::size_t total) {
        const std::size_t variable = chosen.size();
        if (variable == variables.size()) {
            return total == 0 && refutes();
        }
        const std::size_t least = variable + 1 == variables.size() ? total : 0;
        for (std::size_t place = least;
             place <= total && place < lists[variable].size() && tries > 0; ++place) {
            chosen.push_back({variables[variable], lists[variable][place]});
            if (finds(total - place)) {
                return true;
            }
            chosen.pop_back();
        }
        return false;
    }

    bool refutes() {
        // An instance may be infinite, and then tells nothing.
        constexpr std::uint64_t most_states = 300;
        constexpr std::uint64_t most_work = 300'000;
        constexpr std::size_t cost_of_too_many = 100;
        --tries;
        try {
            const Budget::Allowance allowance(program.terms.budget(), most_work);
            return !are_related(
                program,
                {program.evaluator.substitute(theorem.left, chosen),
                 program.evaluator.substitute(theorem.right, chosen), theorem.relation},
                most_states);
        } catch (const LimitError& limit) {
            if (limit.cause().kind != Say::proof_limit &&
                limit.cause().kind != Say::too_much_work) {
                throw;
            }
            tries -= std::min(tries, cost_of_too_many);
            return false;
        }
    }

    Program& program;
    const Theorem& theorem;
    const std::vector<Name>& variables;
    /// About a second's worth.
    std::size_t tries = 3'000;
    std::vector<std::vector<Process>> lists = {};
    Bindings chosen = {};
};

}  // namespace

std::optional<Bindings> refuting_instance(Program& program, const Theorem& theorem,
                                          const std::vector<Name>& variables, bool only_first) {
    std::vector<Term> own;
    own.reserve(variables.size());
    for (const Name variable : variables) {
        own.push_back(own_channel(program, variable, own));
    }
    InstanceSearch search{program, theorem, variables};
    const std::vector<Action> actions = actions_in(program, theorem);
    std::size_t largest = 0;
    for (const Term channel : own) {
        largest +=
            search.lists.emplace_back(candidates(program.terms, channel, own, actions)).size();
    }
    for (std::size_t total = 0; total <= (only_first ? 0 : largest); ++total) {
        if (search.finds(total)) {
            return search.chosen;
        }
    }
    return std::nullopt;
}

}  // namespace ccs
