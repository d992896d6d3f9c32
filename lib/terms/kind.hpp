#pragma once

#include <cstdint>

namespace ccs {

/// The kinds of term, each with its parts in order. A kind that ranges over a domain binds its name
/// in its last part; or it has no name, and a tuple of binders after the domain.
enum class Kind : std::uint8_t {
    // Values and expressions.
    integer,
    boolean,        ///< also the formulas `tt` and `ff`
    symbol,         ///< named; a string is one whose name has the quotes
    tuple,          ///< parts
    list,           ///< parts
    construction,   ///< a symbol that is its constructor, fields
    set,            ///< members
    range,          ///< first, last
    type,           ///< named; the domain that the name stands for
    operation,      ///< operands of `op`
    application,    ///< named; arguments
    quantified,     ///< ranges; domain, condition. `op` is `for_all` or `for_some`
    comprehension,  ///< ranges; domain, guarded value. With `matching` for `op`, a pattern stands
                    ///< for its binders
    guarded,        ///< condition, value
    variable,       ///< named; for a value, a channel, a process or a formula
    conditional,    ///< condition, then, else; of values, processes or formulas
    binder,         ///< named, in a pattern; perhaps a domain
    filter,         ///< the whole pattern of an input, a condition in which that binds
    probe,  ///< named; the list of what selects a process or a cell. It asks a program for a
    ///< variable, or by `op` for a `whole` array or whether it is `at` a label
    // Actions.
    silent,
    channel,  ///< named; indices. `op` is `complement` for a co-name as an argument or an image
    member,   ///< a channel variable, more indices
    input,    ///< channel, perhaps a pattern
    output,   ///< channel, perhaps a value
    // Processes.
    nil,
    prefix,       ///< action, process. The action's pattern binds in the process
    delay,        ///< process, the number of ticks before it
    divergent,    ///< `@`, which has no move and is undefined rather than stopped
    sequence,     ///< process, the process that starts when that ends
    choice,       ///< two or more processes, grouped to the left
    parallel,     ///< two or more processes, grouped to the left
    restriction,  ///< process, channel set
    relabelling,  ///< process, renamings
    channel_set,  ///< perhaps named; channels
    renamings,    ///< new and old channels in turn. While it is open, `op` may be `ordered`
    call,         ///< named; arguments
    sum,          ///< ranges; domain, process
    par,          ///< ranges; domain, process
    recursion,    ///< binds its name; process
    highlight,    ///< a process to be set off in print; it has no meaning of its own
    // Formulas.
    labels,   ///< actions, quoted labels and labels. `op` is `complement` for all the others, or
              ///< `mirror` for their co-actions
    ticks,    ///< in place of labels: the least and the most that may pass
    no_step,  ///< the Workbench's `eps`
    quoted,   ///< named
    diamond,  ///< labels, formula. `op` may be `weak`, or `observed` for the Workbench's weak
    box,
    negation,
    conjunction,
    conjunct,     ///< formula; it keeps the place of a part of a conjunction
    disjunction,  ///< it has a place if it was written as an implication

    least,  ///< binds its name; formula
    greatest,
    for_all,  ///< ranges; domain, formula
    for_some,
    prop,  ///< named; arguments
    always,
    eventually,
    until,  ///< formula, formula
    possibly,
    deadlock_free,
    divergence_free,
    fault_free,
    terminated,
    state,  ///< a condition with probes
};

/// Which of the four languages a kind belongs to. A variable or a conditional can be of any, and
/// counts as a value; a channel counts as an action, and a set of them as part of a process.
enum class Category : std::uint8_t { value, action, process, formula };
[[nodiscard]] Category category_of(Kind kind);

/// Whether its parts make up a value, or a pattern for one.
[[nodiscard]] constexpr bool is_compound(Kind kind) {
    return kind == Kind::tuple || kind == Kind::list || kind == Kind::construction;
}

enum class Op : std::uint8_t {
    none,
    logical_or,
    logical_and,
    logical_not,
    equal,
    unequal,
    less,
    at_most,
    greater,
    at_least,
    member_of,
    add,
    subtract,
    concatenate,
    join,
    multiply,
    divide,
    remainder,
    negate,
    index,
    slice,
    /// The fault of a `case` that has no arm for its value or, if it is named, one of `faults.hpp`.
    unmatched,
    minimum,
    maximum,
    absolute,
    length,
    head,
    tail,
    update,
    for_all,
    for_some,
    complement,
    mirror,
    ordered,
    matching,
    weak,
    observed,
    whole,
    at,
    /// And at none that is inside that one.
    just_at,
    /// A symbol that stands for any one value, or for any number of elements of a list.
    opaque,
    opaque_run,
};

}  // namespace ccs
