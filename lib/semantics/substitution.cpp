#include <algorithm>
#include <unordered_map>

#include "base/stack.hpp"
#include "semantics/evaluator.hpp"
#include "terms/print.hpp"

namespace ccs {
namespace {

/// One substitution. It leaves alone every subterm in which no bound variable is free, so its
/// cost is that of the parts that change. Values may be open; a binder that would capture one of
/// their variables is renamed.
class Substitution {
public:
    Substitution(Evaluator& evaluator, Bindings bindings)
        : evaluator_(evaluator),
          terms_(evaluator.terms()),
          scope_(std::move(bindings)),
          given_(scope_.size()),
          may_capture_(std::ranges::any_of(
              scope_, [&](const Binding& binding) { return !terms_.is_closed(binding.value); })) {}

    Term apply(Term term) {
        if (!touches(term)) {
            return term;
        }
        check_stack();
        const Kind kind = terms_.kind(term);
        if (kind == Kind::variable) {
            return lookup(terms_.name(term));
        }
        if (is_computation(kind) && is_ready(term)) {
            if (const std::optional<Term> value = evaluator_.try_evaluate(term, scope_)) {
                return *value;
            }
        }
        if (kind == Kind::prefix) {
            return apply_to_prefixes(term);
        }
        if (kind == Kind::conditional) {
            return apply_to_conditional(term);
        }
        if (kind == Kind::filter) {
            const std::size_t outer = scope_.size();
            const Term filter = enter_filter(term, Terms::nil);
            scope_.resize(outer);
            return filter;
        }
        // Formulas share their parts through `let`, so each part is worked on once.
        if (category_of(kind) != Category::formula || scope_.size() != given_) {
            return apply_to_parts(term);
        }
        const auto known = done_.find(term);
        return known != done_.end() ? known->second
                                    : done_.emplace(term, apply_to_parts(term)).first->second;
    }

private:
    [[nodiscard]] Term lookup(Name name) const {
        const auto found = std::ranges::find(scope_.rbegin(), scope_.rend(), name, &Binding::name);
        return found == scope_.rend() ? no_term : found->value;
    }

    [[nodiscard]] bool touches(Term term) const {
        return std::ranges::any_of(terms_.free_variables(term),
                                   [&](Name name) { return lookup(name) != no_term; });
    }

    [[nodiscard]] bool is_ready(Term expression) const {
        std::vector<Name> bound;
        terms_.binders(expression, bound);
        return bound.empty() &&
               std::ranges::all_of(terms_.free_variables(expression), [&](Name name) {
                   return lookup(name) != no_term && terms_.is_value(lookup(name));
               });
    }

    [[nodiscard]] bool would_capture(Name bound, Term body) const {
        return may_capture_ && std::ranges::any_of(terms_.free_variables(body), [&](Name name) {
                   return name != bound && lookup(name) != no_term &&
                          terms_.is_free_in(bound, lookup(name));
               });
    }

    /// Goes under a binder of `name`, and gives the name that it binds from now on.
    Name enter(Name name, Term body, const std::vector<Name>& siblings = {}) {
        Name fresh = name;
        while (would_capture(fresh, body) ||
               (fresh != name && (terms_.is_free_in(fresh, body) ||
                                  std::ranges::find(siblings, fresh) != siblings.end()))) {
            fresh = terms_.intern(terms_.text(fresh) + "'");
        }
        if (fresh != name) {
            scope_.push_back({name, terms_.variable(fresh)});
        } else if (lookup(name) != no_term) {
            scope_.push_back({name, no_term});
        }
        return fresh;
    }

    Term enter_pattern(Term pattern, Term body, const std::vector<Name>& siblings) {
        Head head = terms_.head(pattern);
        std::vector<Term> parts(terms_.parts(pattern).begin(), terms_.parts(pattern).end());
        if (head.kind == Kind::binder) {
            head.name = enter(head.name, body, siblings);
        } else if (head.kind == Kind::input || is_compound(head.kind)) {
            for (Term& part : parts) {
                part = enter_pattern(part, body, siblings);
            }
        }
        return terms_.make(head, parts);
    }

    /// Works on a pattern with a condition, and goes under its binders, which bind in `body` too.
    Term enter_filter(Term filter, Term body) {
        const Term guard = terms_.part(filter, 1);
        Term pattern = apply(terms_.part(filter, 0));
        std::vector<Name> bound;
        terms_.binders(pattern, bound);
        pattern = enter_pattern(
            pattern, may_capture_ ? terms_.make({Kind::guarded}, {guard, body}) : body, bound);
        const Term condition = apply(guard);
        return condition == Terms::true_value
                   ? pattern
                   : terms_.make(terms_.head(filter), {pattern, condition});
    }

    Term enter_guarded_input(Term prefix) {
        const Term input = terms_.part(prefix, 0);
        const Term channel = apply(terms_.part(input, 0));
        if (channel == Terms::silent) {
            throw terms_.span(terms_.payload(input)).error(say(Say::tau_for_guarded_input));
        }
        return terms_.make({Kind::input},
                           {channel, enter_filter(terms_.payload(input), terms_.part(prefix, 1))});
    }

    /// An input on `tau` is just `tau`, which binds nothing.
    void check_silenced(Term prefix) const {
        std::vector<Name> bound;
        terms_.binders(terms_.part(prefix, 0), bound);
        for (const Name name : bound) {
            if (terms_.is_free_in(name, terms_.part(prefix, 1))) {
                throw InputError(
                    say(Say::tau_for_input, terms_.text(name), print_short(terms_, prefix)));
            }
        }
    }

    Term apply_to_prefixes(Term term) {
        const std::size_t outer = scope_.size();
        std::vector<Term> actions;
        std::vector<Name> bound;
        for (; terms_.kind(term) == Kind::prefix && touches(term); term = terms_.part(term, 1)) {
            if (terms_.guard(terms_.part(term, 0)) != no_term) {
                actions.push_back(enter_guarded_input(term));
                continue;
            }
            actions.push_back(apply(terms_.part(term, 0)));
            if (actions.back() == Terms::silent) {
                check_silenced(term);
            }
            bound.clear();
            terms_.binders(actions.back(), bound);
            if (!bound.empty()) {
                actions.back() = enter_pattern(actions.back(), terms_.part(term, 1), bound);
            }
        }
        Term result = apply(term);
        scope_.resize(outer);
        for (auto action = actions.rbegin(); action != actions.rend(); ++action) {
            result = covering_prefix(terms_, Action(*action), Process(result));
        }
        return result;
    }

    Term apply_to_conditional(Term term) {
        const std::span<const Term> parts = terms_.parts(term);
        const Term condition = apply(parts[0]);
        if (terms_.kind(condition) == Kind::boolean) {
            return apply(parts[condition == Terms::true_value ? 1 : 2]);
        }
        return terms_.make(terms_.head(term), {condition, apply(parts[1]), apply(parts[2])});
    }

    Term apply_to_parts(Term term) {
        Head head = terms_.head(term);
        std::vector<Term> parts(terms_.parts(term).begin(), terms_.parts(term).end());
        const std::size_t outer = scope_.size();
        for (Term& part : parts) {
            if (&part == &parts.back() && Terms::binds_name(head.kind)) {
                if (head.name == no_name) {
                    std::vector<Name> siblings;
                    terms_.binders(parts[1], siblings);
                    parts[1] = enter_pattern(parts[1], part, siblings);
                } else {
                    head.name = enter(head.name, part);
                }
            }
            part = apply(part);
            const bool decides = (head.op == Op::logical_and && part == Terms::false_value) ||
                                 (head.op == Op::logical_or && part == Terms::true_value);
            if (decides && &part == parts.data()) {
                return part;
            }
        }
        scope_.resize(outer);
        // A branch that was dropped may have taken the last variable with it.
        return evaluator_.fold(head, parts);
    }

    Evaluator& evaluator_;
    Terms& terms_;
    /// The bindings, and after them the binders passed on the way down that hide one.
    Bindings scope_;
    std::size_t given_;
    bool may_capture_;
    std::unordered_map<Term, Term> done_;
};

}  // namespace

Term Evaluator::substituted(Term term, const Bindings& bindings) {
    return terms_.is_closed(term) ? term : Substitution(*this, bindings).apply(term);
}

}  // namespace ccs
