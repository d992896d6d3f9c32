// What editors and the page tell.

#include "render/wording/wording.hpp"

namespace ccs {

namespace {

constexpr auto editor_table = std::to_array<Wording>({
    {Say::a_channel, "a channel"},
    {Say::a_constructor, "a constructor"},
    {Say::a_variable, "a variable"},
    {Say::a_channel_parameter, "a channel parameter"},
    {Say::a_recursion_variable, "a variable for a process"},
    {Say::a_formula_variable, "a variable for a formula"},
    {Say::a_program_variable, "a variable of a program"},
    {Say::a_program_part, "a process or a monitor of a program"},
    {Say::a_procedure, "a procedure"},
    {Say::a_label, "a label"},
    {Say::analysis_cut_short,
     "this model takes too much work to look over while you type, so some mistakes may not be "
     "shown"},
    {Say::rename_nothing, "there is no name here that the model declares"},
    {Say::rename_with_mistakes,
     "mend the mistakes first, since a faulty statement may use the name"},
    {Say::rename_foreign,
     "only a model in our own language can be renamed in, not another tool's script or project"},
    {Say::rename_builtin,
     "'{}' is used by the standard library or by programs themselves, and so keeps its name"},
    {Say::rename_quoted, "'{}' may be part of a label in quotes, which would no longer match"},
    {Say::rename_changes_meaning,
     "'{}' cannot stand for '{}': it is taken, or it is not spelled as {} is"},
    {Say::too_many_to_relate,
     "states are compared only in a system of at most {:count state}, and this one has more"},
    {Say::too_many_to_show, "a picture shows at most {:count move}, and this one would have more"},
    {Say::no_such_move_shown, "the picture has no such move"},
});

}  // namespace

std::span<const Wording> editor_wording() {
    return editor_table;
}

}  // namespace ccs
