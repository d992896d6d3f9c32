#include "semantics/canonical.hpp"

#include <algorithm>

#include "base/stack.hpp"

namespace ccs {

Term CanonicalForms::of(Term term) {
    if (terms_.kind(term) == Kind::variable) {
        return variable(term);
    }
    if (!terms_.is_closed(term) && !scope_.empty()) {
        return rebuilt(term);
    }
    if (const auto known = known_.find(term); known != known_.end()) {
        return known->second;
    }
    const Term form = rebuilt(term);
    return known_.emplace(term, form).first->second;
}

// A bound variable is the number of binders between it and its own, so a closed term has one form
// wherever it stands. That is a constant, so that the store has no free variables to keep track of.
Term CanonicalForms::variable(Term term) {
    const auto bound =
        std::ranges::find(scope_.rbegin(), scope_.rend(), terms_.name(term), &Bound::name);
    if (bound == scope_.rend()) {
        return term;
    }
    const Term distance = terms_.make(
        {Kind::quoted}, {terms_.integer(static_cast<std::int64_t>(level_ - bound->level))});
    return bound->part < 0 ? distance
                           : terms_.make({Kind::operation, no_name, nowhere, Op::index},
                                         {distance, terms_.integer(bound->part)});
}

Term CanonicalForms::pattern(Term term, std::vector<Name>& inner) {
    check_stack();
    if (terms_.is_value(term)) {
        return of(term);
    }
    std::vector<Term> parts;
    if (terms_.kind(term) != Kind::binder) {
        for (const Term part : terms_.parts(term)) {
            parts.push_back(pattern(part, inner));
        }
        return terms_.make({terms_.kind(term)}, parts);
    }
    for (const Term domain : terms_.parts(term)) {
        parts.push_back(of(domain));
    }
    if (terms_.text(term) != "_") {
        inner.push_back(terms_.name(term));
        return terms_.make({Kind::binder}, parts);
    }
    // `_:{x}` is how a match is printed where the bare name would be a variable.
    const bool is_match = !parts.empty() && terms_.kind(parts[0]) == Kind::set &&
                          terms_.parts(parts[0]).size() == 1 &&
                          terms_.kind(terms_.part(parts[0], 0)) == Kind::symbol;
    return is_match ? terms_.part(parts[0], 0)
                    : terms_.make({Kind::binder, terms_.name(term)}, parts);
}

Term CanonicalForms::entered(Term term) {
    std::vector<Name> inner;
    const Term form = pattern(term, inner);
    for (const Name name : inner) {
        scope_.push_back({name, level_++});
    }
    return form;
}

Term CanonicalForms::rebuilt(Term term) {
    check_stack();
    Head head = terms_.head(term);
    head.span = nowhere;
    std::vector<Term> parts(terms_.parts(term).begin(), terms_.parts(term).end());
    const std::size_t outer_scope = scope_.size();
    const std::size_t outer_level = level_;
    std::size_t done = 0;
    if (head.kind == Kind::prefix && terms_.kind(parts[0]) == Kind::input &&
        terms_.payload(parts[0]) != no_term) {
        const Term channel = of(terms_.part(parts[0], 0));
        Term payload = entered(terms_.pattern(parts[0]));
        if (const Term guard = terms_.guard(parts[0]); guard != no_term) {
            payload = terms_.make({Kind::filter}, {payload, of(guard)});
        }
        parts[0] = terms_.make({Kind::input}, {channel, payload});
        done = 1;
    } else if (head.op == Op::matching) {
        parts[0] = of(parts[0]);
        parts[1] = entered(parts[1]);
        done = 2;
    } else if (Terms::binds_name(head.kind)) {
        if (head.kind != Kind::recursion) {
            parts[0] = of(parts[0]);
            done = 1;
        }
        const std::size_t level = level_++;
        if (head.name != no_name) {
            scope_.push_back({head.name, level});
        } else {
            // Witnesses of release 1.0 have `sum t in D: c!t[0]` for `sum (i, j) in D: c!i`.
            for (std::int64_t index = 0; const Term binder : terms_.parts(parts[1])) {
                scope_.push_back({terms_.name(binder), level, index++});
            }
            parts.erase(parts.begin() + 1);
        }
        head.name = terms_.intern("_");
    }
    for (Term& part : std::span(parts).subspan(done)) {
        part = of(part);
    }
    scope_.resize(outer_scope);
    level_ = outer_level;
    return unordered_ == Unordered::nothing ? terms_.make(head, parts) : in_order(head, parts);
}

Term CanonicalForms::in_order(Head head, std::vector<Term> parts) {
    if (head.kind == Kind::type) {
        return parts[0];
    }
    if (head.kind == Kind::channel_set) {
        head.name = no_name;
        make_set(parts);
    } else if (head.kind == Kind::renamings && head.op != Op::ordered) {
        std::vector<Term> pairs;
        for (std::size_t at = 0; at < parts.size(); at += 2) {
            pairs.push_back(terms_.make({Kind::tuple}, {parts[at], parts[at + 1]}));
        }
        make_set(pairs);
        parts = pairs;
    } else if (head.kind == Kind::choice || head.kind == Kind::parallel) {
        if (head.kind == Kind::parallel && unordered_ == Unordered::summands) {
            return terms_.make(head, parts);
        }
        for (const Term part : std::exchange(parts, {})) {
            std::ranges::copy(
                terms_.kind(part) == head.kind ? terms_.parts(part) : std::span(&part, 1),
                std::back_inserter(parts));
        }
        std::ranges::sort(parts, std::less<>());
    }
    return terms_.make(head, parts);
}

}  // namespace ccs
