#include "semantics/scopes.hpp"

#include <algorithm>

#include "base/stack.hpp"
#include "terms/print.hpp"

namespace ccs {
namespace {

void collect_domains(const Terms& terms, Term term, std::vector<Term>& out) {
    if (terms.is_domain(term)) {
        out.push_back(term);
    } else if (terms.has_domain(term)) {
        check_stack();
        for (const Term part : terms.parts(term)) {
            collect_domains(terms, part, out);
        }
    }
}

bool turns_a_direction(const Terms& terms, Term scope) {
    const std::span<const Term> parts = terms.parts(scope);
    for (std::size_t old = 1; terms.kind(scope) == Kind::renamings && old < parts.size();
         old += 2) {
        if (terms.is_complement(parts[old]) != terms.is_complement(parts[old - 1])) {
            return true;
        }
    }
    return false;
}

}  // namespace

bool has_closed_scopes(const Terms& terms, Process process) {
    for (; !terms.is_closed(process) && terms.is_scope(process); process = terms.operand(process)) {
        if (!terms.is_closed(terms.part(process, 1))) {
            return false;
        }
    }
    return true;
}

void check_direction(const Terms& terms, Action action, Term cause) {
    if (terms.payload(action) == no_term || !terms.is_complement(terms.part(action, 0))) {
        return;
    }
    throw(cause == no_term ? Span() : terms.span(cause))
        .error(say(Say::coname_with_value, print_short(terms, action)),
               say(Say::hint_coname_with_value));
}

Scopes::Scopes(Evaluator& evaluator)
    : evaluator_(evaluator),
      terms_(evaluator.terms()),
      stacks_(terms_.budget()),
      functions_(terms_.budget()) {
    first_like_stack_.push_back(stacks_.number({}));
    first_for_function_.push_back(functions_.number({}));
}

// In `[d[Id]/c[Id]]` the two sides run through their domains together.
void Scopes::enter_all(Map& map, Term old, Term fresh, Term scope) {
    const std::vector<Term> olds = covered_by(terms_, old);
    std::vector<Term> images(olds.size(), fresh);
    if (fresh != blocked && terms_.has_domain(fresh)) {
        std::vector<Term> from;
        std::vector<Term> to;
        collect_domains(terms_, old, from);
        collect_domains(terms_, fresh, to);
        if (from != to) {
            throw terms_.span(scope).error(
                say(Say::renamed_to_many, print_short(terms_, old), print_short(terms_, fresh)),
                say(Say::hint_same_domains));
        }
        images = covered_by(terms_, fresh);
    }
    for (std::size_t at = 0; at < olds.size(); ++at) {
        enter(map, olds[at], images[at], scope);
    }
}

void Scopes::enter(Map& map, Term old, Term fresh, Term scope) {
    if (old == Terms::silent) {
        if (fresh != blocked) {
            throw terms_.span(scope).error(say(Say::tau_renamed, print_short(terms_, fresh)),
                                           say(Say::hint_relabelling_order));
        }
        return;
    }
    if (terms_.is_complement(old)) {
        old = terms_.complement(old);
        fresh = terms_.complement(fresh);
    }
    const Term entered = terms_.parts(old).empty()
                             ? map.families.emplace(terms_.name(old), fresh).first->second
                             : map.members.emplace(old, fresh).first->second;
    if (entered != fresh) {
        throw terms_.span(scope).error(say(Say::renamed_twice, print_short(terms_, old),
                                           print_short(terms_, entered),
                                           print_short(terms_, fresh)));
    }
}

const Scopes::Map& Scopes::map_of(Term scope) {
    if (const auto known = maps_.find(scope); known != maps_.end()) {
        return known->second;
    }
    const std::span<const Term> parts = terms_.parts(evaluator_.evaluate_within(scope));
    Map map;
    for (std::size_t part = 0; part < parts.size(); ++part) {
        if (terms_.kind(scope) == Kind::channel_set) {
            enter_all(map, parts[part], blocked, scope);
        } else if (part % 2 == 1) {
            enter_all(map, parts[part], parts[part - 1], scope);
        }
    }
    return maps_.emplace(scope, std::move(map)).first->second;
}

Term Scopes::family_image(const Map& map, Term channel) {
    if (terms_.is_complement(channel)) {
        return terms_.complement(family_image(map, terms_.complement(channel)));
    }
    const auto family = map.families.find(terms_.name(channel));
    if (family == map.families.end()) {
        return channel;
    }
    if (family->second == blocked || terms_.parts(channel).empty()) {
        return family->second;
    }
    std::vector<Term> parts = {family->second};
    parts.insert(parts.end(), terms_.parts(channel).begin(), terms_.parts(channel).end());
    return terms_.make({Kind::member}, parts);
}

Term Scopes::image(const Map& map, Term channel) {
    if (channel == blocked || channel == Terms::silent) {
        return channel;
    }
    if (terms_.is_complement(channel)) {
        return terms_.complement(image(map, terms_.complement(channel)));
    }
    const auto member = map.members.find(channel);
    return member != map.members.end() ? member->second : family_image(map, channel);
}

Scopes::Map Scopes::compose(const Map& first, const Map& second) {
    terms_.budget().spend(16 * (first.members.size() + first.families.size()));
    Map both = second;
    std::erase_if(both.members, [&](const auto& entry) {
        return first.families.contains(terms_.name(entry.first));
    });
    for (const auto& [name, middle] : first.families) {
        if (middle == blocked || middle == Terms::silent) {
            both.families[name] = middle;
            continue;
        }
        both.families[name] = family_image(second, middle);
        // An exception of the second map is one of the whole wherever the family lands on it.
        const std::span<const Term> lead = terms_.parts(middle);
        for (const auto& [member, last] : second.members) {
            const std::span<const Term> indices = terms_.parts(member);
            if (terms_.name(member) == terms_.name(middle) && indices.size() >= lead.size() &&
                std::ranges::equal(lead, indices.first(lead.size()))) {
                both.members[terms_.make({Kind::channel, name}, indices.subspan(lead.size()))] =
                    terms_.is_complement(middle) ? terms_.complement(last) : last;
            }
        }
    }
    for (const auto& [member, middle] : first.members) {
        both.members[member] = image(second, middle);
    }
    return both;
}

// Such a stack never repeats, and each state costs the square of its height.
void Scopes::check_growth(const Map& map, Term scope) const {
    constexpr std::size_t most_indices = 250;
    for (const auto& [name, image] : map.families) {
        if (image != blocked && terms_.parts(image).size() > most_indices) {
            throw LimitError(say(Say::relabelling_grows, print_short(terms_, scope),
                                 terms_.text(name), most_indices));
        }
    }
}

std::uint32_t Scopes::number_of(const Map& map, std::span<const Term> stack) {
    // A relabelling that turns a direction refuses values, which the function does not show. So
    // stacks are alike only if they have the same such relabellings.
    std::vector<std::uint64_t> entries;
    for (const Term scope : stack) {
        if (turns_a_direction(terms_, scope)) {
            entries.push_back(pack(none, number_of(map_of(scope), {})));
        }
    }
    make_set(entries);
    for (const auto& [name, image] : map.families) {
        if (image != terms_.make({Kind::channel, name})) {
            entries.push_back(pack(2 * name, image));
        }
    }
    for (const auto& [member, image] : map.members) {
        if (image != family_image(map, member)) {
            entries.push_back(pack(2 * member + 1, image));
        }
    }
    return functions_.number(entries);
}

Process Scopes::wrap(Process process, Term scope) {
    std::vector<Term> stack = {scope};
    for (; terms_.is_scope(process); process = terms_.operand(process)) {
        stack.push_back(terms_.part(process, 1));
    }
    std::ranges::reverse(stack);
    const std::uint32_t id = stacks_.number(stack);
    if (first_like_stack_.grow_to(id, none) == none) {
        Map whole = map_of(stack[0]);
        for (const Term outer : std::span(stack).subspan(1)) {
            whole = compose(whole, map_of(outer));
        }
        check_growth(whole, scope);
        std::uint32_t& first = first_for_function_.grow_to(number_of(whole, stack), none);
        first = first == none ? id : first;
        first_like_stack_[id] = first;
    }
    for (const Term each : stacks_[first_like_stack_[id]]) {
        const bool restricts = terms_.kind(each) == Kind::channel_set;
        process = Process(
            terms_.make({restricts ? Kind::restriction : Kind::relabelling}, {process, each}));
    }
    return process;
}

}  // namespace ccs
