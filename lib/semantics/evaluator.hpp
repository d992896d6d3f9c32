#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "semantics/definitions.hpp"
#include "semantics/domains.hpp"

namespace ccs {

/// Gives expressions their values, and puts values in place of variables.
class Evaluator {
public:
    Evaluator(Terms& terms, const Definitions& definitions)
        : terms_(terms), definitions_(definitions) {}

    /// The value of an expression whose variables are all bound to values. Throws `InputError`.
    Value evaluate(Term expression, const Bindings& bindings = {}) {
        return Value(value_of(expression, bindings));
    }
    /// As `evaluate`, but nothing where it would fail.
    std::optional<Value> try_evaluate(Term expression, const Bindings& bindings = {});
    /// The term with this head and these parts or, if that is a closed expression, its value. One
    /// that fails stays as it is.
    Term fold(const Head& head, std::span<const Term> parts);
    /// A closed action, channel, channel set or renaming with values for its expressions.
    template <std::derived_from<Term> Sort>
    Sort evaluate_within(Sort term) {
        return Sort(with_values(term));
    }

    /// The term with the bindings put in. Expressions that become closed are evaluated and
    /// decided conditions are dropped, so that equal states are equal terms. An expression that
    /// fails stays as it is, since it is a fault only if the process comes to need it.
    template <std::derived_from<Term> Sort>
    Sort substitute(Sort term, const Bindings& bindings) {
        return Sort(substituted(term, bindings));
    }

    /// Whether a value fits a closed pattern, whose domains are values, and meets its condition.
    /// Appends what it binds.
    bool accepts(Term pattern, Term value, Bindings& out);

    /// The branch that a closed conditional takes.
    Term branch(Term conditional);
    /// The body of a closed sum, par or quantified formula, for each value in turn.
    std::vector<Term> instances(Term indexed);
    /// The body of a process or a prop, for the arguments of a closed call. Throws `InputError` if
    /// one is outside its domain.
    Term instantiate(const Definition& definition, Term call);

    [[nodiscard]] Terms& terms() const { return terms_; }

    /// The value of a probe, given that of its part. Without it, a probe fails and so stays as it
    /// is.
    std::function<Term(Term probe, Term key)> on_probe;

private:
    Term value_of(Term expression, const Bindings& bindings);
    Term with_values(Term term);
    void check_domains(const Definition& definition, const Bindings& arguments);
    Term substituted(Term term, const Bindings& bindings);
    Value length_beside(Term length, Term number, const Bindings& bindings);
    Term evaluate_operation(Term operation, const Bindings& bindings);
    Term evaluate_application(Term application, const Bindings& bindings);
    Term evaluate_over_domain(Term term, Bindings bindings);
    Term evaluate_parts(Term term, const Bindings& bindings);

    Terms& terms_;
    const Definitions& definitions_;
    std::size_t depth_ = 0;
};

/// Whether terms of this kind are expressions that may still have to be evaluated.
[[nodiscard]] bool is_computation(Kind kind);

}  // namespace ccs
