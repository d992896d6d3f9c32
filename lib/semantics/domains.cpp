#include "semantics/domains.hpp"

#include <algorithm>
#include <functional>
#include <unordered_set>

#include "base/stack.hpp"
#include "base/text.hpp"
#include "semantics/opaque.hpp"
#include "terms/print.hpp"

namespace ccs {
namespace {

/// This much is known even of a list whose length is not.
bool differ_in_emptiness(const Terms& terms, Term empty, Term other) {
    return terms.kind(other) == Kind::list && terms.kind(empty) == Kind::list &&
           terms.parts(empty).empty() && std::ranges::any_of(terms.parts(other), [&](Term part) {
               return terms.op(part) != Op::opaque_run;
           });
}

[[noreturn]] void not_a_domain(const Terms& terms, Term value, Term user) {
    throw terms.span(user).error(say(Say::expected_domain, print_short(terms, value)));
}

[[noreturn]] void not_a_value(const Terms& terms, Term value, Term user) {
    throw terms.span(user).error(say(Say::expected_single_value, print_short(terms, value)),
                                 say(Say::hint_domain_is_no_value));
}

bool is_product(const Terms& terms, Term tuple) {
    check_stack();
    return std::ranges::all_of(terms.parts(tuple), [&](Term part) {
        return terms.kind(part) == Kind::tuple
                   ? is_product(terms, part)
                   : terms.is_domain(part) || terms.kind(part) == Kind::list;
    });
}

/// The term with each domain in it replaced by what `replacement` gives.
Term without_domains(Terms& terms, Term term, const std::function<Term(Term)>& replacement) {
    if (!terms.has_domain(term)) {
        return term;
    }
    if (terms.is_domain(term)) {
        return replacement(term);
    }
    check_stack();
    std::vector<Term> parts;
    for (const Term part : terms.parts(term)) {
        parts.push_back(without_domains(terms, part, replacement));
    }
    return terms.make(terms.head(term), parts);
}

void check_size(const Terms& terms, std::uint64_t size, Term domain) {
    if (size > terms.budget().limits().max_domain) {
        terms.budget().check_domain(size, say(Say::verbatim, print_short(terms, domain)));
    }
}

/// All terms with the head of `shape` and a part from each of `choices`.
std::vector<Term> product(Terms& terms, Term shape, const std::vector<std::vector<Term>>& choices) {
    std::uint64_t size = 1;
    for (const std::vector<Term>& choice : choices) {
        check_size(terms, size *= choice.size(), shape);
    }
    std::vector<Term> result;
    std::vector<Term> parts(choices.size());
    for (std::uint64_t index = 0; index < size; ++index) {
        std::uint64_t rest = index;
        for (std::size_t part = choices.size(); part-- > 0; rest /= choices[part].size()) {
            parts[part] = choices[part][rest % choices[part].size()];
        }
        result.push_back(terms.make(terms.head(shape), parts));
    }
    return result;
}

Term with_types(Terms& terms, Term pattern) {
    if (terms.kind(pattern) == Kind::filter) {
        return with_types(terms, terms.part(pattern, 0));
    }
    if (terms.kind(pattern) == Kind::binder) {
        const Term type = terms.make({Kind::type, terms.intern("Type")}, {Terms::nil});
        return terms.parts(pattern).empty() ? terms.make(terms.head(pattern), {type}) : pattern;
    }
    std::vector<Term> parts;
    for (const Term part : terms.parts(pattern)) {
        parts.push_back(with_types(terms, part));
    }
    return terms.make(terms.head(pattern), parts);
}

std::vector<Term> values_of(Terms& terms, Term pattern, Term input) {
    check_stack();
    if (terms.is_value(pattern)) {
        return {pattern};
    }
    if (terms.kind(pattern) != Kind::binder) {
        std::vector<std::vector<Term>> choices;
        for (const Term part : terms.parts(pattern)) {
            choices.push_back(values_of(terms, part, input));
        }
        return product(terms, pattern, choices);
    }
    if (terms.parts(pattern).empty()) {
        throw terms.span(pattern).error(
            say(Say::open_input, print_short(terms, input), terms.text(pattern)),
            say(Say::hint_open_input, print_short(terms, with_types(terms, input))));
    }
    return members(terms, terms.part(pattern, 0), pattern);
}

}  // namespace

void check_is_domain(const Terms& terms, Term domain, Term user) {
    if (terms.kind(domain) == Kind::tuple && !is_product(terms, domain)) {
        std::vector<std::string> parts;
        for (const Term part : terms.parts(domain)) {
            parts.push_back(print_short(terms, part));
        }
        const std::string members = shortened(joined(parts, ", "), 60);
        throw terms.span(user).error(say(Say::tuple_is_no_domain, members),
                                     terms.has_domain(domain)
                                         ? say(Say::product_hint)
                                         : say(Say::hint_set_of_values, members));
    }
    if (!terms.is_domain(domain) && terms.kind(domain) != Kind::list &&
        terms.kind(domain) != Kind::tuple) {
        not_a_domain(terms, domain, user);
    }
}

std::vector<Term> members(Terms& terms, Term domain, Term user) {
    check_stack();
    check_known(terms, domain);
    check_is_domain(terms, domain, user);
    const std::span<const Term> parts = terms.parts(domain);
    switch (terms.kind(domain)) {
        case Kind::type: return members(terms, parts[0], user);
        case Kind::set:
        case Kind::list:
            check_size(terms, parts.size(), domain);
            return {parts.begin(), parts.end()};
        case Kind::range: {
            const std::int64_t first = terms.number(parts[0]);
            const std::int64_t last = terms.number(parts[1]);
            std::vector<Term> result;
            if (first <= last) {
                const std::uint64_t steps = static_cast<std::uint64_t>(last) - first;
                check_size(terms, std::max(steps, steps + 1), domain);
                for (std::uint64_t step = 0; step <= steps; ++step) {
                    result.push_back(terms.integer(first + static_cast<std::int64_t>(step)));
                }
            }
            return result;
        }
        case Kind::tuple: {
            std::vector<std::vector<Term>> choices;
            for (const Term part : parts) {
                choices.push_back(members(terms, part, user));
            }
            return product(terms, domain, choices);
        }
        default: not_a_domain(terms, domain, user);
    }
}

bool are_equal(const Terms& terms, Term left, Term right, Term user) {
    if (left == right && terms.has_domain(left)) {
        not_a_value(terms, left, user);
    }
    while (left != right) {
        for (const Term value : {left, right}) {
            if (terms.is_domain(value)) {
                not_a_value(terms, value, user);
            }
        }
        if (differ_in_emptiness(terms, left, right) || differ_in_emptiness(terms, right, left)) {
            return false;
        }
        check_shape_known(terms, left);
        check_shape_known(terms, right);
        if (terms.kind(left) != terms.kind(right) || terms.parts(left).empty() ||
            terms.parts(left).size() != terms.parts(right).size()) {
            return false;
        }
        const auto [mine, theirs] = std::ranges::mismatch(terms.parts(left), terms.parts(right));
        if (mine == terms.parts(left).end()) {
            return false;
        }
        left = *mine;
        right = *theirs;
    }
    return true;
}

bool has_member(const Terms& terms, Term domain, Term value, Term user) {
    check_stack();
    check_known(terms, domain);
    check_known(terms, value);
    check_is_domain(terms, domain, user);
    if (terms.has_domain(value)) {
        not_a_value(terms, value, user);
    }
    const std::span<const Term> parts = terms.parts(domain);
    switch (terms.kind(domain)) {
        case Kind::type: return has_member(terms, parts[0], value, user);
        case Kind::set:
        case Kind::list:
            for (const Term part : parts) {
                if (terms.has_domain(part)) {
                    not_a_value(terms, part, user);
                }
            }
            return std::ranges::find(parts, value) != parts.end();
        case Kind::range:
            return terms.kind(value) == Kind::integer &&
                   terms.number(parts[0]) <= terms.number(value) &&
                   terms.number(value) <= terms.number(parts[1]);
        case Kind::tuple:
            return terms.kind(value) == Kind::tuple &&
                   std::ranges::equal(parts, terms.parts(value), [&](Term factor, Term part) {
                       return has_member(terms, factor, part, user);
                   });
        default: not_a_domain(terms, domain, user);
    }
}

bool has_nested_domain(const Terms& terms, Term domain) {
    check_stack();
    const bool has_factors = terms.kind(domain) == Kind::type || terms.kind(domain) == Kind::tuple;
    return std::ranges::any_of(terms.parts(domain), [&](Term part) {
        return has_factors ? has_nested_domain(terms, part) : terms.has_domain(part);
    });
}

void take_apart(const Terms& terms, Term binders, Term value, Bindings& out) {
    const std::span<const Term> variables = terms.parts(binders);
    const bool has_parts = terms.kind(value) == Kind::tuple || terms.kind(value) == Kind::list;
    if (!has_parts || terms.parts(value).size() != variables.size()) {
        throw terms.span(variables[0])
            .error(say(Say::tuple_mismatch, print_short(terms, binders), variables.size(),
                       print_short(terms, value)));
    }
    for (std::size_t at = 0; at < variables.size(); ++at) {
        out.push_back({terms.name(variables[at]), terms.part(value, at)});
    }
}

void bind_member(const Terms& terms, Term ranging, Term member, Bindings& out) {
    if (terms.name(ranging) == no_name) {
        take_apart(terms, terms.part(ranging, 1), member, out);
    } else {
        out.push_back({terms.name(ranging), member});
    }
}

std::vector<Term> covered_by(Terms& terms, Term term) {
    if (!terms.has_domain(term)) {
        return {term};
    }
    check_stack();
    if (terms.is_domain(term)) {
        std::vector<Term> all;
        for (const Term member : members(terms, term, term)) {
            std::ranges::copy(covered_by(terms, member), std::back_inserter(all));
            check_size(terms, all.size(), term);
        }
        return all;
    }
    std::vector<std::vector<Term>> choices;
    for (const Term part : terms.parts(term)) {
        choices.push_back(covered_by(terms, part));
    }
    return product(terms, term, choices);
}

Process covering_prefix(Terms& terms, Action action, Process process) {
    if (!terms.has_domain(action)) {
        return terms.prefix(action, process);
    }
    Bindings sums;
    std::string name = "v";
    const Term plain = without_domains(terms, action, [&](Term domain) {
        while (terms.is_free_in(terms.intern(name), action) ||
               terms.is_free_in(terms.intern(name), process)) {
            name += '\'';
        }
        sums.push_back({terms.intern(name), domain});
        name += '\'';
        return terms.variable(sums.back().name);
    });
    Process result = terms.prefix(Action(plain), process);
    for (auto sum = sums.rbegin(); sum != sums.rend(); ++sum) {
        result = Process(terms.make({Kind::sum, sum->name}, {sum->value, result}));
    }
    return result;
}

Term covering_pattern(Terms& terms, Term value, SpanId span) {
    return without_domains(terms, value, [&](Term domain) {
        if (terms.is_value(domain) && has_nested_domain(terms, domain)) {
            std::vector<Term> all = covered_by(terms, domain);
            std::unordered_set<Term> seen;
            std::erase_if(all, [&](Term value) { return !seen.insert(value).second; });
            domain = terms.make({Kind::set}, all);
        }
        return terms.make({Kind::binder, terms.intern("_"), span}, {domain});
    });
}

bool matches(const Terms& terms, Term pattern, Term value, Bindings& out) {
    if (terms.kind(pattern) != Kind::binder) {
        check_known(terms, pattern);
        check_known(terms, value);
    }
    if (terms.is_value(pattern)) {
        return pattern == value;
    }
    const std::span<const Term> parts = terms.parts(pattern);
    if (terms.kind(pattern) == Kind::binder) {
        out.push_back({terms.name(pattern), value});
        return parts.empty() || has_member(terms, parts[0], value, pattern);
    }
    check_stack();
    return terms.kind(pattern) == terms.kind(value) &&
           std::ranges::equal(parts, terms.parts(value), [&](Term inner, Term part) {
               return matches(terms, inner, part, out);
           });
}

std::vector<Term> acceptable_values(Terms& terms, Term input) {
    return values_of(terms, terms.pattern(input), input);
}

}  // namespace ccs
