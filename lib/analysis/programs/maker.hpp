#pragma once

#include "analysis/programs/variables.hpp"
#include "semantics/evaluator.hpp"
#include "semantics/faults.hpp"

namespace ccs::programs {

/// Makes the terms that an encoding consists of, and works out at once what is constant.
class Maker {
public:
    explicit Maker(Evaluator& evaluator) : evaluator_(evaluator), terms_(evaluator.terms()) {}

    Term operation(Op op, std::initializer_list<Term> operands, SpanId span = nowhere) {
        return evaluator_.fold({Kind::operation, no_name, span, op}, operands);
    }
    Term value_of(const Variable& variable) { return terms_.variable(variable.id); }
    Term list(std::span<const Term> parts) { return terms_.make({Kind::list}, parts); }
    Term list(std::initializer_list<Term> parts = {}) { return list(std::span(parts)); }
    /// Nothing, the one part, or a tuple.
    Term packed(std::span<const Term> parts);
    Term both(Term one, Term other);
    Term plus(Term number, std::int64_t more);
    Term plus(Term one, Term other);
    /// Of values or of processes.
    Term conditional(Term condition, Term then, Term otherwise, SpanId span = nowhere);
    /// `[value for variable in domain if condition]`
    Term comprehension(Name variable, Term domain, Term value, Term condition = Terms::true_value,
                       SpanId span = nowhere);
    /// The body with a name for the value, so that this is worked out once.
    Term let(std::string_view name, Term value, const std::function<Term(Term)>& body);
    /// An order of numbers, applied to two tuples of one length part by part.
    Term lexicographic(Op op, Term left, Term right, SpanId span);
    /// The greatest or the least in a list.
    Term extreme(Op op, Term list, SpanId span);

    /// The members of a domain as a list, their number, and the place of one among them from 0.
    Term listed(Term domain, SpanId span = nowhere);
    Term size(Term domain);
    Term position(Term domain, Term member);
    /// The range that a domain is, under any name, or `no_term`.
    [[nodiscard]] Term range_of(Term domain) const;

    /// A sum or a par.
    Term ranging(Kind kind, Name variable, Term domain, Term process) {
        return terms_.make({kind, variable}, {domain, process});
    }
    /// The index and the payload may be `no_term`.
    Term action(Kind kind, Name channel, Term index = no_term, Term payload = no_term);
    Term binder(Name variable) { return terms_.make({Kind::binder, variable}); }
    /// The pattern, with a condition unless that is true.
    Term filtered(Term pattern, Term condition, SpanId span);
    /// A process that has this fault.
    Term stopped_by(Term fault) {
        return terms_.make({Kind::conditional}, {fault, Terms::nil, Terms::nil});
    }

    /// The condition, or simply true if it is so for all the values that its variables can have,
    /// and these are few.
    Term simplified(Term condition, const Variables& variables) {
        return is_always(condition, variables) ? Term(Terms::true_value) : condition;
    }
    /// Whether the value is in the domain.
    Term is_within(Term value, Term domain, const Variables& variables, const Span& span);
    /// The value or, if it is outside the domain, the fault.
    Term checked(Term value, Term domain, Fault fault, const Variables& variables,
                 const Span& span);

private:
    bool is_always(Term condition, const Variables& variables);

    Evaluator& evaluator_;
    Terms& terms_;
};

}  // namespace ccs::programs
