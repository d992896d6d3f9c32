// Time, termination, and the files of other tools.

#include "render/wording/wording.hpp"

namespace ccs {

namespace {

constexpr auto dialects_table = std::to_array<Wording>({
    {Say::negative_time, "time cannot be negative, and this is {}"},
    {Say::reversed_time, "this range of time ends before it starts"},
    {Say::ticks_twice,
     "the label 1 is the tick of a timed model, so no process there can have it as an action"},
    {Say::hint_ticks_twice,
     "compare two timed .aut files with --relation, or leave the delays out"},
    {Say::workbench_time,
     "this is a delay of the Workbench's timed CCS, which has no counterpart here"},
    {Say::no_termination, "'>>' needs to know the action by which a process ends"},
    {Say::hint_termination, "declare it, as in 'termination done;'"},
    {Say::second_termination, "the model already ends its processes by '{}'"},
    {Say::termination_with_value,
     "'{}' is the termination, and so has no apostrophe, index or value"},
    {Say::needs_plain_ccs,
     "the laws are those of plain CCS, and do not hold with {:time|termination|'@'}"},
    {Say::needs_enumeration,
     "the {} engine is not sound with {:time|termination}; leave out --engine"},
    {Say::bottom_diverges, "Here '@' counts as a silent loop."},
    {Say::bottom_in_formula, "a model with '@' can be asked for divergence-free only by itself"},
    {Say::outcomes_untimed, "outcomes are listed only for a model without time"},
    {Say::a_string_part, "a string, a number, a truth value or a symbol"},
    {Say::label_is_no_channel, "{} has a direction or a value, and so is no channel"},
    {Say::milner_two_ways,
     "'{0}' is bound already, so '{1}' could receive it anew, send it, or name a channel by it"},
    {Say::hint_milner_two_ways,
     "write {1}?{0} to receive, {1}!{0} to send, or {1}[{0}] for a member of a family"},
    {Say::milner_rebinds, "'{1}' receives a new '{0}'"},
    {Say::hint_milner_output,
     "only an output has an expression: send with '{}(e), or receive with {}(x)"},
    {Say::hint_no_sequence,
     "an action starts in lower case: '{}'; a delay by a constant stands in parentheses"},
    {Say::agent_and_set, "a parameter that is both an agent and a set"},
    {Say::not_a_set, "expected a set of channels, or the name of one"},
    {Say::workbench_set_argument,
     "a parameter in a set that is passed on is replaced here, but version 7.0 of the Workbench "
     "leaves it"},
    {Say::import_needs_name, "'{}' is a transition system, and needs a name"},
    {Say::hint_import_as, "write 'import {} as X;'"},
    {Say::import_takes_no_name, "only an .aut file can be imported under a name"},
    {Say::foreign_import, "this is the syntax of {:pseuCo|CWB-NC}, which cannot stand among ours"},
    {Say::hint_convert, "ccs-lts FILE --format ccs prints such a file in our language"},
    {Say::two_readings, "{} could be read two ways"},
    {Say::bare_term, "a file that is just a term"},
    {Say::hint_bare_term,
     "give --dialect pseuco, where '+' binds more tightly than '|', or write 'Main = ...;'"},
    {Say::script_with_delay, "a Workbench script with a delay"},
    {Say::hint_script_with_delay,
     "give --dialect caal for CAAL's time; the Workbench's own has no counterpart here"},
    {Say::tau_in_dialect, "'tau', which is a visible action in {:pseuCo|CWB-NC},"},
    {Say::hint_tau_in_dialect,
     "write '{0:i|t}' for the silent action, or give --dialect {0:pseuco|cwb-nc} to keep it "
     "visible"},
    {Say::foreign_action, "'{}' means something else in this model's dialect than in a query"},
    {Say::hint_foreign_action,
     "write tau for the silent action, and c[1] for a member of a family"},
    {Say::missing_process, "'{}' with {:count argument} is not defined, and is 0 as in pseuCo"},
    {Say::pseuco_plain_only,
     "'{}' is {:the silent action|the termination}, and so has no index, '!' or '?', and is no "
     "argument"},
    {Say::pseuco_plain_and_directed,
     "the model has '{}' only without '!' and '?', so a query cannot give it a direction"},
    {Say::pseuco_no_main,
     "the file has no main term, and ';' here would run one process after another"},
    {Say::hint_pseuco_no_main,
     "a definition ends with its line, and the last line is the main term"},
    {Say::bound_again, "'{}' is bound again, and this binding is the one that counts"},
    {Say::expected_line_end, "the end of the line"},
    {Say::expected_range, "a range"},
    {Say::visible_i, "CADP would take the visible action 'i' for the silent one; relabel it first"},
    {Say::time_is_silent, "Here time passes unseen, and is what is called silent."},
    {Say::fair_sequence, "fairness among components that stand before '>>' is not decided"},
    {Say::expected_binding, "'proc' or 'set'"},
    {Say::local_in_query,
     "a query cannot have a 'where' or an automaton; give it a name in the file"},
    {Say::groups_differently, "{:pseuCo|CWB-NC} groups this otherwise than our language does"},
    {Say::hint_say_by_parentheses, "say by parentheses what is meant"},
    {Say::pseuco_ends_in_nil,
     "the model never runs '{}' before a ';', so there its last action ends in 0"},
    {Say::hint_pseuco_ends_in_nil, "end that action with '.1' in the model"},
    {Say::pseuco_new_channel,
     "the model has no channel '{}', so its restrictions with '*' would miss it"},
    {Say::pseuco_value_as_channel, "'{}' holds a value, and so is no channel"},
    {Say::reversed_range, "this range ends before it starts"},
    {Say::label_or_time, "'{0}' is a label of the model, but here it would be {0} ticks"},
    {Say::hint_label_or_time, "write \"{}\" in quotes for the label"},
    {Say::one_is_action,
     "the label 1 is an action like any other here: each side of a '|' takes it alone, and a state "
     "that has it is no deadlock"},
    {Say::bottom_with_time, "divergence is not defined for '@' in a timed model"},
    {Say::deep_state,
     "a state has operators nested more than {} deep, and may grow without end (a twentieth of "
     "--max-components)"},
    {Say::variable_as_action, "'{}' is an action here, and not the variable"},
    {Say::hint_variable_as_action,
     "write '({0}).' for a delay, or 'chan {0}' for a parameter that is a channel"},
});

}  // namespace

std::span<const Wording> dialects_wording() {
    return dialects_table;
}

}  // namespace ccs
