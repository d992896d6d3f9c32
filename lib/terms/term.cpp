#include "terms/term.hpp"

#include <algorithm>

#include "lts/action_label.hpp"

namespace ccs {

Terms::Terms(Budget& budget)
    : budget_(budget), index_(budget), names_(budget), variable_sets_(budget) {
    variable_sets_.number({});
    make({Kind::nil});
    make({Kind::silent});
    make({.kind = Kind::boolean, .number = 0});
    make({.kind = Kind::boolean, .number = 1});
    declare(intern(tick_text), Use::quoted_channel);
    make({Kind::input}, {make({Kind::channel, intern(tick_text)})});
}

Term Terms::make(const Head& head, std::span<const Term> parts) {
    const bool groups_left = head.kind == Kind::choice || head.kind == Kind::parallel;
    if (groups_left && kind(parts[0]) == head.kind) {
        // (P + Q) + R and P + Q + R are the same term.
        std::vector<Term> flat(this->parts(parts[0]).begin(), this->parts(parts[0]).end());
        flat.insert(flat.end(), parts.begin() + 1, parts.end());
        return store(head, flat);
    }
    if (head.op == Op::ordered &&
        std::ranges::all_of(parts, [&](Term part) { return is_closed(part); })) {
        return without_overruled(head, parts);
    }
    if (head.kind == Kind::channel_set && head.name == no_name) {
        // Arguments have arrived in a restriction, which never blocks `tau` and has no direction.
        std::vector<Term> channels;
        for (const Term channel : parts) {
            if (channel != silent) {
                channels.push_back(without_complement(channel));
            }
        }
        return store(head, channels);
    }
    const bool on_a_channel =
        head.kind == Kind::input || head.kind == Kind::output || head.kind == Kind::member;
    if (on_a_channel && parts[0] == silent) {
        return silent;
    }
    if (on_a_channel && kind(parts[0]) == Kind::channel) {
        // An argument has arrived for a channel parameter: take in its indices or its apostrophe.
        Head channel = this->head(parts[0]);
        if (head.kind == Kind::member) {
            std::vector<Term> indices(this->parts(parts[0]).begin(), this->parts(parts[0]).end());
            indices.insert(indices.end(), parts.begin() + 1, parts.end());
            channel.op = channel.op == head.op ? Op::none : Op::complement;
            return store(channel, indices);
        }
        if (channel.op == Op::complement && parts.size() == 1) {
            channel.op = Op::none;
            return make({head.kind == Kind::input ? Kind::output : Kind::input},
                        {store(channel, this->parts(parts[0]))});
        }
    }
    return store(head, parts);
}

// In the Workbench the first pair for a channel wins, and a pair for `tau` does nothing.
Term Terms::without_overruled(Head head, std::span<const Term> renamings) {
    std::vector<Term> olds = {silent};
    std::vector<Term> kept;
    for (std::size_t at = 0; at < renamings.size(); at += 2) {
        if (const Term old = without_complement(renamings[at + 1]);
            std::ranges::count(olds, old) == 0) {
            olds.push_back(old);
            kept.insert(kept.end(), {renamings[at], renamings[at + 1]});
        }
    }
    if (kept.empty()) {
        kept.assign(2, make({Kind::channel, intern("a")}));  // our language has no `[]`
    }
    head.op = Op::none;
    return store(head, kept);
}

Term Terms::store(const Head& head, std::span<const Term> parts) {
    budget_.spend(4 + parts.size() / 2);
    const std::uint64_t tags =
        pack(static_cast<std::uint32_t>(head.kind), static_cast<std::uint32_t>(head.op));
    const std::uint64_t hash =
        mix(mix(hash_of(parts), tags),
            pack(head.name, head.span) + static_cast<std::uint64_t>(head.number));
    const auto is_same = [&](std::uint32_t old) {
        return this->head(Term(old)) == head && std::ranges::equal(this->parts(Term(old)), parts);
    };
    if (const Term known(index_.find(hash, is_same)); known != no_term) {
        return known;
    }
    // All that can throw comes first, so that an interrupted command leaves the store whole.
    Node node{{parts_.keep(parts).data()},
              static_cast<std::uint32_t>(parts.size()),
              head.name,
              head.span,
              free_in(head, parts),
              width_of(head.kind, parts),
              head.kind,
              head.op,
              makes_value(head.kind, parts),
              holds_domain(head.kind, parts),
              head.op == Op::opaque || head.op == Op::opaque_run ||
                  std::ranges::any_of(parts, [&](Term part) { return has_opaque(part); })};
    if (parts.empty()) {
        node.number = head.number;
    }
    nodes_.reserve(nodes_.size() + 1);
    const Term term(index_.insert(hash, is_same));
    nodes_.push_back(node);
    return term;
}

bool Terms::binds_name(Kind kind) {
    switch (kind) {
        case Kind::quantified:
        case Kind::comprehension:
        case Kind::sum:
        case Kind::par:
        case Kind::recursion:
        case Kind::least:
        case Kind::greatest:
        case Kind::for_all:
        case Kind::for_some: return true;
        default: return false;
    }
}

void Terms::bound_by(const Head& head, std::span<const Term> parts, std::vector<Name>& out) const {
    if (head.kind == Kind::prefix || head.kind == Kind::filter) {
        binders(parts[0], out);
    } else if (binds_name(head.kind) && head.name == no_name) {
        binders(parts[1], out);
    } else if (binds_name(head.kind)) {
        out.push_back(head.name);
    }
}

std::uint32_t Terms::free_in(const Head& head, std::span<const Term> parts) {
    if (head.kind == Kind::variable) {
        return variable_sets_.number({&head.name, 1});
    }
    if (std::ranges::all_of(parts, [&](Term part) { return is_closed(part); })) {
        return 0;
    }
    std::vector<Name> bound;
    bound_by(head, parts, bound);
    std::vector<Name> free;
    for (const Term& part : parts) {
        for (const Name name : free_variables(part)) {
            if (&part != &parts.back() || std::ranges::find(bound, name) == bound.end()) {
                free.push_back(name);
            }
        }
    }
    make_set(free);
    return variable_sets_.number(free);
}

std::uint32_t Terms::width_of(Kind kind, std::span<const Term> parts) const {
    if (kind == Kind::restriction || kind == Kind::relabelling) {
        return width(parts[0]);
    }
    if (kind != Kind::parallel) {
        return kind == Kind::nil ? 0 : 1;
    }
    std::uint64_t total = 0;
    for (const Term part : parts) {
        total += width(part);
    }
    return static_cast<std::uint32_t>(std::min<std::uint64_t>(total, none));
}

bool Terms::makes_value(Kind kind, std::span<const Term> parts) const {
    switch (kind) {
        case Kind::integer:
        case Kind::boolean:
        case Kind::symbol:
        case Kind::type: return true;
        case Kind::range:
            return this->kind(parts[0]) == Kind::integer && this->kind(parts[1]) == Kind::integer;
        case Kind::tuple:
        case Kind::construction:
        case Kind::list:
        case Kind::set:
            return std::ranges::all_of(parts, [&](Term part) { return is_value(part); });
        default: return false;
    }
}

bool Terms::holds_domain(Kind kind, std::span<const Term> parts) const {
    const bool is_container = is_compound(kind) || kind == Kind::channel || kind == Kind::member ||
                              kind == Kind::input || kind == Kind::output;
    return is_domain(kind) || (is_container && std::ranges::any_of(parts, [&](Term part) {
                                   return has_domain(part);
                               }));
}

Term Terms::replace_part(Term term, std::size_t index, Term part) {
    std::vector<Term> changed(parts(term).begin(), parts(term).end());
    changed[index] = part;
    return make(head(term), changed);
}

Value Terms::integer(std::int64_t number) {
    return Value(make({.kind = Kind::integer, .number = number}));
}

Process Terms::join(Kind kind, std::span<const Term> processes) {
    if (processes.size() < 2) {
        return processes.empty() ? nil : Process(processes[0]);
    }
    return Process(make({kind}, processes));
}

Action Terms::on_channel(Action action, Term channel) {
    return channel == part(action, 0) ? action : with_part(action, 0, channel);
}

Term Terms::complement(Term channel) {
    if (channel == no_term || channel == silent) {
        return channel;
    }
    Head turned = head(channel);
    turned.op = is_complement(channel) ? Op::none : Op::complement;
    return make(turned, parts(channel));
}

bool Terms::is_free_in(Name variable, Term term) const {
    return std::ranges::binary_search(free_variables(term), variable);
}

void Terms::binders(Term pattern, std::vector<Name>& out) const {
    const Kind its = kind(pattern);
    if (its == Kind::binder) {
        out.push_back(name(pattern));
    } else if (its == Kind::filter) {
        binders(part(pattern, 0), out);
    } else if (its == Kind::input || (is_compound(its) && !is_value(pattern))) {
        for (const Term part : parts(pattern)) {
            binders(part, out);
        }
    }
}

SpanId Terms::remember(const Span& span) {
    spans_.push_back(span);
    return SpanId(spans_.size() - 1);
}

}  // namespace ccs
