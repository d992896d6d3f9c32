#include <algorithm>

#include "base/stack.hpp"
#include "kernel/laws.hpp"

namespace ccs {

bool may_cover(const Program& program, Term expression) {
    const Terms& terms = program.terms;
    std::unordered_set<Term> seen;
    for (std::vector<Term> pending = {expression}; !pending.empty();) {
        const Term term = pending.back();
        pending.pop_back();
        if (terms.is_domain(term)) {
            return true;
        }
        const bool is_a_test =
            terms.kind(term) == Kind::quantified || terms.op(term) == Op::member_of;
        if (is_a_test || !seen.insert(term).second) {
            continue;
        }
        const bool counts = terms.kind(term) == Kind::comprehension &&
                            terms.kind(terms.part(term, 0)) == Kind::range;
        std::ranges::copy(terms.parts(term).subspan(counts ? 1 : 0), std::back_inserter(pending));
        if (terms.kind(term) == Kind::application) {
            pending.push_back(
                program.definitions.find(Form::function_definition, terms.name(term))->body);
        }
    }
    return false;
}

bool may_bind_domain(const Program& program, Process process) {
    const Terms& terms = program.terms;
    if (terms.kind(process) != Kind::sum && terms.kind(process) != Kind::par) {
        return false;
    }
    const Term domain = terms.part(process, 0);
    return terms.is_value(domain) ? has_nested_domain(terms, domain)
                                  : terms.kind(domain) != Kind::range && may_cover(program, domain);
}

// The value may be an expression with free variables. It matches for sure if the pattern takes it
// apart no further than it is written out.
Laws::Match Laws::match(Term pattern, Term value, Bindings& bindings) {
    check_stack();
    if (terms_.is_closed(value) && terms_.is_closed(pattern)) {
        Evaluator& evaluator = program_.evaluator;
        return evaluator.accepts(evaluator.evaluate_within(pattern), evaluator.evaluate(value),
                                 bindings)
                   ? Match::yes
                   : Match::no;
    }
    const Kind kind = terms_.kind(pattern);
    if (kind == Kind::binder && terms_.parts(pattern).empty()) {
        bindings.push_back({terms_.name(pattern), value});
        return Match::yes;
    }
    if (kind == Kind::binder || kind == Kind::filter || !is_compound(terms_.kind(value))) {
        is_decided(pattern);
        is_decided(value);
        return Match::unknown;
    }
    if (kind != terms_.kind(value) || terms_.parts(pattern).size() != terms_.parts(value).size()) {
        return Match::no;
    }
    Match result = Match::yes;
    for (std::size_t part = 0; part < terms_.parts(value).size() && result != Match::no; ++part) {
        const Match inner = match(terms_.part(pattern, part), terms_.part(value, part), bindings);
        result = inner == Match::yes ? result : inner;
    }
    return result;
}

/// What the input prefix becomes when it meets the output action, if it does.
std::optional<Process> Laws::meet(Action output, Process input, bool& is_blocked) {
    const Action action = terms_.action(input);
    if (terms_.kind(output) != Kind::output || terms_.kind(action) != Kind::input) {
        return std::nullopt;
    }
    check_direction(terms_, output);
    check_direction(terms_, action);
    const Term channel = terms_.part(output, 0);
    const Term other = terms_.part(action, 0);
    if (channel != other) {
        const bool may_become_equal = terms_.name(channel) == terms_.name(other);
        is_blocked =
            (may_become_equal && !(is_decided(channel) && is_decided(other))) || is_blocked;
        return std::nullopt;
    }
    if (may_cover(program_, channel) && !is_decided(channel)) {
        is_blocked = true;
        return std::nullopt;
    }
    const Term value = terms_.payload(output);
    const Term pattern = terms_.payload(action);
    if (value == no_term || pattern == no_term) {
        return value == pattern ? std::optional(terms_.continuation(input)) : std::nullopt;
    }
    if (may_cover(program_, value) && !is_decided(value)) {
        is_blocked = true;
        return std::nullopt;
    }
    Bindings bindings;
    const Match fit = match(pattern, value, bindings);
    is_blocked = is_blocked || fit == Match::unknown;
    return fit == Match::yes
               ? std::optional(program_.evaluator.substitute(terms_.continuation(input), bindings))
               : std::nullopt;
}

/// The prefix with its variables renamed where they would capture those of `context`. Substitution
/// does just that when it puts `context` for a variable under the prefix.
Process Laws::apart_from(Process prefix, Term context) {
    if (terms_.is_closed(context)) {
        return prefix;
    }
    const Name hole = terms_.intern("#");
    const Term holder =
        terms_.make({Kind::guarded}, {terms_.continuation(prefix), terms_.variable(hole)});
    const Process renamed =
        program_.evaluator.substitute(terms_.with_part(prefix, 1, holder), {{hole, context}});
    return terms_.with_part(renamed, 1, terms_.part(terms_.part(renamed, 1), 0));
}

// P | Q  =  the sum of  a.(P' | Q),  of  b.(P | Q'),  and of  tau.(P' | Q')  where a and b meet
std::optional<Process> Laws::expand(std::span<const Process> operands,
                                    std::span<const Process> idle, std::vector<Origin>* origins) {
    if (!std::ranges::all_of(operands,
                             [&](Process operand) { return is_sum_of_prefixes(operand); })) {
        return std::nullopt;
    }
    std::vector<std::pair<std::size_t, Process>> moves;
    for (std::size_t operand = 0; operand < operands.size(); ++operand) {
        for (const Process summand : summands(terms_, operands[operand])) {
            moves.emplace_back(operand, summand);
        }
    }
    const auto replaced = [&](std::initializer_list<std::pair<std::size_t, Process>> changes) {
        std::vector<Term> after(idle.begin(), idle.end());
        for (const auto& [operand, process] : changes) {
            after[operand] = process;
        }
        return terms_.join(Kind::parallel, after);
    };
    std::vector<Term> result;
    const auto add = [&](Action action, Process target, Origin origin) {
        result.push_back(terms_.prefix(action, target));
        if (origins != nullptr) {
            origins->push_back(origin);
        }
    };
    for (std::uint32_t move = 0; move < moves.size(); ++move) {
        const auto [operand, summand] = moves[move];
        const Process safe = apart_from(summand, replaced({{operand, Terms::nil}}));
        add(terms_.action(safe), replaced({{operand, terms_.continuation(safe)}}), {move, none});
    }
    bool is_blocked = false;
    for (std::uint32_t first = 0; first < moves.size(); ++first) {
        terms_.budget().spend(moves.size());
        const auto [sender, output] = moves[first];
        for (std::uint32_t second = 0; second < moves.size(); ++second) {
            const auto [receiver, input] = moves[second];
            if (const auto received = sender == receiver
                                          ? std::nullopt
                                          : meet(terms_.action(output), input, is_blocked)) {
                add(Terms::silent,
                    replaced({{sender, terms_.continuation(output)}, {receiver, *received}}),
                    {first, second});
            }
        }
    }
    return is_blocked ? std::nullopt : std::optional(terms_.join(Kind::choice, result));
}

}  // namespace ccs
