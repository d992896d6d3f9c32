#pragma once

#include <array>
#include <functional>
#include <optional>
#include <vector>

#include "analysis/program.hpp"
#include "ccs/relation.hpp"

namespace ccs {

/// The equations of observational congruence. Laws 1 to 13 have the numbers of section 6.1 of
/// Pettorossi's book.
enum class Law : std::uint8_t {
    given,
    commute,
    associate,
    idempotence,
    zero,
    tau_sum,
    tau_prefix,
    tau_choice,
    restrict_zero,
    restrict_sum,
    restrict_prefix,
    rename_zero,
    rename_sum,
    rename_prefix,
    /// Laws 1 and 2, as often as it takes.
    rearrange,
    expansion,
    unit,
    definition,
    evaluation,
    input_values,
    /// The theorem with all else that an `Expansion` does. The kernel does not tell the two apart.
    whole_expansion,
    /// `|` is commutative and associative.
    reorder,
    /// Restrictions and relabellings that together do the same to every channel are alike.
    scopes,
    /// An equation that has been proved, or a definition.
    equation,
    silent_loop,
    unique_solution,
    /// `tau.P ~~ P`, which is no congruence.
    first_tau,
    /// The same under a prefix, where it is one: `a.(P | tau.Q) = a.(P | Q)`.
    guarded_tau,
};

/// Laws 1 to 13, in that order.
inline constexpr std::array numbered_laws = {
    Law::commute,     Law::associate,  Law::idempotence,   Law::zero,         Law::tau_sum,
    Law::tau_prefix,  Law::tau_choice, Law::restrict_zero, Law::restrict_sum, Law::restrict_prefix,
    Law::rename_zero, Law::rename_sum, Law::rename_prefix};
/// The others that can be applied to a subterm.
inline constexpr std::array unnumbered_laws = {Law::expansion, Law::unit, Law::definition,
                                               Law::evaluation, Law::input_values};

/// From 1, or 0 if it has none.
[[nodiscard]] std::size_t number_of(Law law);
[[nodiscard]] Message name_of(Law law);

/// The finest of `~`, `==` and `~~` that holds between its two sides. For the two laws that rest on
/// other equations, that is if those are strong.
[[nodiscard]] Relation relation_of(Law law);
/// `~`, `==` and `~~`: each implies the next.
inline constexpr std::array proved_relations = {Relation::strong, Relation::congruence,
                                                Relation::weak};
[[nodiscard]] std::size_t coarseness(Relation relation);

/// A term, and the law that makes it equal to the one before. That is `given` for a first term, and
/// for a step that names none.
struct Equation {
    Process term;
    Law law;
    /// Who communicates in an expansion, or how a side condition is met.
    std::vector<Message> details = {};
    /// What the step claims. `=` stands for the congruence.
    Relation sign = Relation::congruence;
    /// Where it was typed, if it was.
    Span span = {};
};
using Derivation = std::vector<Equation>;

[[nodiscard]] std::vector<Process> operands_of(const Terms& terms, Process process);
/// `0` has no summands, and a process that is not a choice is its only one.
[[nodiscard]] std::vector<Process> summands(const Terms& terms, Process process);

/// The operands of a sum or of a composition, however they are grouped; or the process alone.
[[nodiscard]] std::vector<Process> flattened(const Terms& terms, Kind kind, Process process);
/// Which parts of a process are processes: from the first number up to the second.
[[nodiscard]] std::pair<std::size_t, std::size_t> operand_range(const Terms& terms,
                                                                Process process);
/// The term with `change` applied to each of those.
Process with_operands(Terms& terms, Process process, const std::function<Process(Process)>& change);
[[nodiscard]] bool is_silent_prefix(const Terms& terms, Process process);
/// Whether it is an input prefix with variables or a condition.
[[nodiscard]] bool binds_variables(const Terms& terms, Process process);
/// Whether every variable of the action or pattern has a type.
[[nodiscard]] bool is_typed(const Terms& terms, Term pattern);

/// Whether an open expression may turn out to have a domain in it, and so to cover many values or
/// none. Its variables are taken to stand for single values.
[[nodiscard]] bool may_cover(const Program& program, Term expression);
/// Whether a `sum` or a `par` may bind its variable to a domain. No law is used under it then.
[[nodiscard]] bool may_bind_domain(const Program& program, Process process);

/// Applies the laws from left to right, at the top of a term that may have free variables.
/// As in the book's own proofs, a law finds its summands wherever they stand in a sum.
class Laws {
public:
    explicit Laws(Program& program) : program_(program), terms_(program.terms) {}

    /// Nothing if the law does not fit, or if it depends on the value of a free variable. In that
    /// case the variables are added to `blockers`.
    std::optional<Process> apply(Law law, Process term);

    /// The summands that made a summand of an expansion, counted through all operands: the sender
    /// and the receiver, or one and `none`.
    using Origin = std::array<std::uint32_t, 2>;
    /// The expansion theorem for any number of sums of prefixes. In the result, an operand that
    /// does not move is written as in `idle`.
    std::optional<Process> expand(std::span<const Process> operands, std::span<const Process> idle,
                                  std::vector<Origin>* origins = nullptr);
    [[nodiscard]] bool is_sum_of_prefixes(Process process) const;

    std::vector<Name> blockers;

private:
    enum class Match : std::uint8_t { yes, no, unknown };

    std::optional<Process> in_sum(Law law, Process choice);
    std::optional<Process> push_in(Law law, Process term);
    std::optional<Process> split_input(Process prefix);
    bool is_decided(Term term);
    Match match(Term pattern, Term value, Bindings& bindings);
    std::optional<Process> meet(Action output, Process input, bool& is_blocked);
    Process apart_from(Process prefix, Term context);

    Program& program_;
    Terms& terms_;
};

}  // namespace ccs
