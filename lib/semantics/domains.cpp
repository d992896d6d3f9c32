#include "semantics/domains.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/system.hpp"
#include "semantics/print.hpp"

namespace ccs {
namespace {

[[noreturn]] void not_a_domain(const Terms& terms, Term value, Term user) {
    throw terms.place(user).error(
        fmt::format("expected a type, a range, a set or a list, but the value is {}",
                    print_short(terms, value)));
}

void check_size(const Terms& terms, std::uint64_t size, Term domain) {
    if (size > terms.budget().limits().max_domain) {
        terms.budget().check_domain(size, print_short(terms, domain));
    }
}

/// All tuples or lists, as `shape` is one, with a part from each of `choices`.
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
        result.push_back(terms.make({terms.kind(shape)}, parts));
    }
    return result;
}

Term with_types(Terms& terms, Term pattern) {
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
        throw terms.place(pattern).error(
            fmt::format("the input {} is open to the environment, so '{}' needs a type",
                        print_short(terms, input), terms.text(pattern)),
            fmt::format("write {} with a type or a range such as 0..3, or restrict the channel",
                        print_short(terms, with_types(terms, input))));
    }
    return members(terms, terms.part(pattern, 0), pattern);
}

}  // namespace

std::vector<Term> members(Terms& terms, Term domain, Term user) {
    check_stack();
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
    while (left != right) {
        for (const Term value : {left, right}) {
            const Kind kind = terms.kind(value);
            if (kind == Kind::set || kind == Kind::range || kind == Kind::type) {
                throw terms.place(user).error(
                    fmt::format("expected a single value to compare, but the value is {}",
                                print_short(terms, value)));
            }
        }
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
    const std::span<const Term> parts = terms.parts(domain);
    switch (terms.kind(domain)) {
        case Kind::type: return has_member(terms, parts[0], value, user);
        case Kind::set:
        case Kind::list:
            return std::ranges::find(parts, value) != parts.end() ||
                   (!terms.parts(value).empty() && std::ranges::any_of(parts, [&](Term part) {
                       return are_equal(terms, part, value, user);
                   }));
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

bool matches(const Terms& terms, Term pattern, Term value, Bindings& out) {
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
    return values_of(terms, terms.payload(input), input);
}

}  // namespace ccs
