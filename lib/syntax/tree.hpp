#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "syntax/source.hpp"

namespace ccs {

/// The forms of the syntax tree, each with its children in order.
enum class Form : std::uint8_t {
    none,
    // Leaves, which stand for their text.
    lower_name,
    upper_name,
    number,
    truth_value,
    quoted,
    sign,
    wildcard,
    // Expressions.
    operations,     ///< operand, then sign and operand in turn
    indexing,       ///< value, indices and slices
    slice,          ///< a sign, with the first index before it or the last after it, or both
    minus,          ///< operand
    negation,       ///< operand, an expression or a formula
    application,    ///< name, arguments; also of a pattern
    tuple,          ///< parts, also of a pattern
    list,           ///< parts, also of a pattern; or a value and a generator
    generator,      ///< variable, domain, perhaps a condition
    set,            ///< values
    range,          ///< first, last
    conditional,    ///< condition, then, perhaps else; of values, processes or formulas
    for_all,        ///< variable, domain, body; of values, formulas or queries
    for_some,       ///< variable, domain, body
    with_value,     ///< variable, the list of its one value, body
    typed_pattern,  ///< variable, domain; also of a parameter
    matching,       ///< the pattern that a generator has for its variable
    cases,          ///< value, arms; of values or processes
    arm,            ///< pattern, perhaps a condition, body
    selection,      ///< the name of a monitor or a process, or an application of that; a name
    biconditional,  ///< truth values
    // Programs. Such a body makes a `process_definition` a program.
    program,      ///< declarations, procedures, monitors and processes
    declaration,  ///< its words as signs, then groups
    declarators,  ///< a group: declarators, perhaps a typing, perhaps an initial value
    declarator,   ///< name, perhaps the domain of its index
    typing,       ///< domain
    initial,      ///< a value, or `any_value`
    any_value,    ///< perhaps a domain
    thread,       ///< name, parameters that are `variable_range`s, block
    procedure,    ///< name, parameters that are formals or references, block
    formal,       ///< name, perhaps a typing
    reference,    ///< the same for a `var` parameter
    monitor,      ///< name, declarations and procedures
    block,        ///< statements
    labelled,     ///< name or number, perhaps a statement
    assignment,   ///< variable, a value or `any_value`
    jump,         ///< name or number
    keyword,      ///< a leaf: `skip`, `abort`, `noncritical`, `non-critical` or `critical`
    awaiting,     ///< condition
    asserting,    ///< condition
    acting,       ///< action
    invocation,   ///< name or selection, arguments
    branching,    ///< condition, block, perhaps block
    guarded_if,   ///< conditions and blocks in turn
    guarded_do,
    while_loop,    ///< condition, block
    for_loop,      ///< variable, domain, perhaps a value to leave out, block
    endless_loop,  ///< block
    atomic_block,  ///< block
    region,        ///< variable, perhaps a condition, block
    cobegin,       ///< blocks
    // Actions.
    silent,
    channel,    ///< name, indices
    action,     ///< channel, perhaps `sent` or `received`
    co_action,  ///< channel; also `sent` or `received`, which is a mistake unless it was printed
    sent,       ///< value
    received,   ///< pattern and perhaps a condition, or in a formula a value
    delay,      ///< value: how many ticks
    // Processes.
    nil,
    divergent,
    system,       ///< a leaf for the initial state of an .aut file
    sequence,     ///< processes
    call,         ///< name, arguments; of a process or a prop
    prefixed,     ///< actions, process
    choice,       ///< processes
    parallel,     ///< processes
    postfixed,    ///< process, restrictions and relabellings
    restriction,  ///< a channel set, its name, or one channel
    channel_set,  ///< channels
    relabelling,  ///< new channels and old ones or sets in turn, or the name of a relabelling
    ordered_relabelling,  ///< the same in the Workbench, where the first pair that fits wins
    indexed_sum,          ///< variable, domain, process
    indexed_par,          ///< variable, domain, process
    recursion,            ///< name, process
    // Formulas.
    truth,
    falsity,
    deadlock_free,
    divergence_free,
    fault_free,
    terminated,
    state,          ///< a condition on the variables of a program
    state_leadsto,  ///< formula, formula
    labels,         ///< actions
    other_labels,   ///< actions
    tick,
    ticks,     ///< in place of labels: how many, or the least and the most
    modality,  ///< the Workbench's labels: actions, sets, parameters and `other_modality`
    other_modality,
    diamond,  ///< labels, formula
    box,
    weak_diamond,
    weak_box,
    always,  ///< formula
    eventually,
    possibly,
    least,  ///< name, formula
    greatest,
    let,          ///< names and formulas in turn, formula
    conjunction,  ///< formulas
    disjunction,
    implication,
    until,
    group,  ///< a formula that is an argument, or stands in the Workbench's parentheses
    // Queries.
    query,        ///< process, then a relation and a process, a formula and perhaps the kind of
                  ///< fairness, or `leadsto`
    equivalence,  ///< sign, or the name of a relation
    preorder,     ///< the name of a relation
    leadsto,      ///< labels, labels, perhaps the kind of fairness
    // Statements.
    parameters,           ///< names and channel parameters
    channel_parameter,    ///< name
    agent_parameter,      ///< name
    set_parameter,        ///< name
    action_parameter,     ///< name: of a Workbench agent, where it reaches into named sets too
    modality_parameter,   ///< name: of a Workbench prop, where it stands for a set of actions
    process_definition,   ///< name, parameters, process
    constant_definition,  ///< name, value
    type_definition,      ///< name, domain
    set_definition,       ///< name, channel set
    function_definition,  ///< name, parameters, value
    relabel_definition,   ///< name, relabelling
    prop_definition,      ///< name, parameters, formula
    minimal_definition,   ///< name, process: the name is to stand for its weak quotient
    import,               ///< a module's name, or a file's in quotes; for an .aut file, a name
    timed,                ///< its word
    termination,          ///< name
    command,              ///< name, arguments
    unsupported,          ///< something in another tool's language that has no counterpart
    broken,               ///< a statement with a syntax error
    assertion,            ///< query
    model,                ///< statements
    // Proofs.
    process_variables,  ///< names
    variable_range,     ///< variable, domain
    equality,           ///< process, process
    theorem,            ///< any variables, then a query or an equality
    reason,             ///< a leaf, with its braces
    proof_step,         ///< sign, process; with reasons and signs before and after it
    derivation,         ///< process, steps
    proof,  ///< steps; then theorems, variables, definitions, restrictions and derivations
};

/// Whether a node of this form can be an expression as it stands.
constexpr bool is_expression(Form form) {
    constexpr std::array forms = {
        Form::lower_name, Form::upper_name, Form::number,     Form::truth_value, Form::wildcard,
        Form::operations, Form::indexing,   Form::minus,      Form::negation,    Form::application,
        Form::tuple,      Form::list,       Form::set,        Form::range,       Form::conditional,
        Form::for_all,    Form::for_some,   Form::with_value, Form::cases,       Form::quoted};
    return std::ranges::find(forms, form) != forms.end();
}

/// Whether the second part of a query, with this form, has another process after it.
constexpr bool is_comparison(Form form) {
    return form == Form::equivalence || form == Form::preorder;
}

/// A node of the syntax tree. Its children and its source belong to a `Document`.
struct Syntax {
    Form form = Form::none;
    Span span;
    std::span<const Syntax> children;

    [[nodiscard]] std::string_view text() const { return span.text(); }
    [[nodiscard]] std::size_t size() const { return children.size(); }
    const Syntax& operator[](std::size_t index) const { return children[index]; }
    [[nodiscard]] const Syntax& last() const { return children.back(); }
};

/// The first node of the tree that passes the test, or null. A node is tried before its children.
[[nodiscard]] const Syntax* find_node(const Syntax& root,
                                      const std::function<bool(const Syntax&)>& test);
[[nodiscard]] inline const Syntax* find_node(const Syntax& root, Form form) {
    return find_node(root, [form](const Syntax& node) { return node.form == form; });
}
/// Calls `visit` with every node, in the same order.
void for_each_node(const Syntax& root, const std::function<void(const Syntax&)>& visit);

}  // namespace ccs
