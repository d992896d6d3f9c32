#include "semantics/scopes.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "semantics/print.hpp"

namespace ccs {

Scopes::Scopes(Evaluator& evaluator)
    : evaluator_(evaluator),
      terms_(evaluator.terms()),
      stacks_(terms_.budget()),
      functions_(terms_.budget()) {
    first_like_stack_.push_back(stacks_.number({}));
    first_for_function_.push_back(functions_.number({}));
}

void Scopes::enter(Map& map, Term old, Term fresh, Term scope) {
    const bool renames = fresh != blocked;
    if (renames &&
        (old == Terms::silent || (fresh != Terms::silent && terms_.op(old) != terms_.op(fresh)))) {
        throw terms_.place(scope).error(fmt::format(
            "{} cannot be renamed to {}: a relabelling keeps tau, and the direction of an action",
            print_short(terms_, old), print_short(terms_, fresh)));
    }
    if (old == Terms::silent) {
        return;
    }
    const auto plain = [&](Term channel) {
        return terms_.make({terms_.kind(channel), terms_.name(channel)}, terms_.parts(channel));
    };
    fresh = renames ? plain(fresh) : fresh;
    const Term entered = terms_.parts(old).empty()
                             ? map.families.emplace(terms_.name(old), fresh).first->second
                             : map.members.emplace(plain(old), fresh).first->second;
    if (entered != fresh) {
        throw terms_.place(scope).error(
            fmt::format("'{}' is renamed twice, to {} and to {}", print_short(terms_, old),
                        print_short(terms_, entered), print_short(terms_, fresh)));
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
            enter(map, parts[part], blocked, scope);
        } else if (part % 2 == 1) {
            enter(map, parts[part], parts[part - 1], scope);
        }
    }
    return maps_.emplace(scope, std::move(map)).first->second;
}

Term Scopes::family_image(const Map& map, Term channel) {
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
                    last;
            }
        }
    }
    for (const auto& [member, middle] : first.members) {
        both.members[member] = image(second, middle);
    }
    return both;
}

std::uint32_t Scopes::number_of(const Map& map) {
    std::vector<std::uint64_t> entries;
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

Term Scopes::wrap(Term process, Term scope) {
    std::vector<Term> stack = {scope};
    for (; terms_.is_scope(process); process = terms_.part(process, 0)) {
        stack.push_back(terms_.part(process, 1));
    }
    std::ranges::reverse(stack);
    const std::uint32_t id = stacks_.number(stack);
    if (first_like_stack_.grow_to(id, none) == none) {
        Map whole = map_of(stack[0]);
        for (const Term outer : std::span(stack).subspan(1)) {
            whole = compose(whole, map_of(outer));
        }
        std::uint32_t& first = first_for_function_.grow_to(number_of(whole), none);
        first = first == none ? id : first;
        first_like_stack_[id] = first;
    }
    for (const Term each : stacks_[first_like_stack_[id]]) {
        const bool restricts = terms_.kind(each) == Kind::channel_set;
        process = terms_.make({restricts ? Kind::restriction : Kind::relabelling}, {process, each});
    }
    return process;
}

}  // namespace ccs
