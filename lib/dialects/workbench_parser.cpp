#include "dialects/workbench.hpp"
#include "grammar/workbench.hpp"
#include "syntax/roles.hpp"

namespace ccs {

CCS_ROLE(workbench::name, .form = Form::channel, .expected = Say::expected_action);
CCS_ROLE(workbench::input_action, .form = Form::action);
CCS_ROLE(workbench::output_action, .form = Form::co_action);
CCS_ROLE(workbench::actions, .form = Form::channel_set, .expected = Say::expected_action_set);
CCS_ROLE(workbench::restriction, .form = Form::restriction);
CCS_ROLE(workbench::relabelling, .form = Form::ordered_relabelling);
CCS_ROLE(workbench::call, .form = Form::call);
CCS_ROLE(workbench::postfixed, .form = Form::postfixed, .expected = Say::expected_process,
         .collapses = true, .dominates = true);
CCS_ROLE(workbench::prefixed, .form = Form::prefixed, .collapses = true, .nests = true);
CCS_ROLE(workbench::merge, .form = Form::unsupported);
CCS_ROLE(workbench::merged, .form = Form::unsupported, .collapses = true);
CCS_ROLE(workbench::strong_summands, .form = Form::unsupported);
CCS_ROLE(workbench::strong_sum, .form = Form::unsupported, .collapses = true);
CCS_ROLE(workbench::parallel, .form = Form::parallel, .collapses = true);
CCS_ROLE(workbench::process, .form = Form::choice, .collapses = true);
CCS_ROLE(workbench::label, .expected = Say::expected_action);
CCS_ROLE(workbench::listed_labels, .form = Form::modality);
CCS_ROLE(workbench::other_labels, .form = Form::other_modality);
CCS_ROLE(workbench::other_actions, .form = Form::other_modality);
CCS_ROLE(workbench::other_argument, .form = Form::other_modality);
CCS_ROLE(workbench::group, .form = Form::group);
CCS_ROLE(workbench::weak_diamond, .form = Form::weak_diamond);
CCS_ROLE(workbench::weak_box, .form = Form::weak_box);
CCS_ROLE(workbench::diamond, .form = Form::diamond);
CCS_ROLE(workbench::box, .form = Form::box);
CCS_ROLE(workbench::negation, .form = Form::negation);
CCS_ROLE(workbench::least, .form = Form::least);
CCS_ROLE(workbench::greatest, .form = Form::greatest);
CCS_ROLE(workbench::prop_call, .form = Form::call);
CCS_ROLE(workbench::unary_formula, .expected = Say::expected_formula, .nests = true);
CCS_ROLE(workbench::all_formulas, .form = Form::conjunction, .collapses = true);
CCS_ROLE(workbench::any_formula, .form = Form::disjunction, .collapses = true);
CCS_ROLE(workbench::formula, .form = Form::implication, .collapses = true);
CCS_ROLE(workbench::action_parameter, .form = Form::action_parameter);
CCS_ROLE(workbench::modality_parameter, .form = Form::modality_parameter);
CCS_ROLE(workbench::prop_parameters, .form = Form::parameters);
CCS_ROLE(workbench::bare_path, .form = Form::lower_name);
CCS_ROLE(workbench::parameters, .form = Form::parameters);
CCS_ROLE(workbench::agent_definition, .form = Form::process_definition);
CCS_ROLE(workbench::set_definition, .form = Form::set_definition);
CCS_ROLE(workbench::relabel_definition, .form = Form::relabel_definition);
CCS_ROLE(workbench::prop_definition, .form = Form::prop_definition);
CCS_ROLE(workbench::comparing_word, .form = Form::lower_name);
CCS_ROLE(workbench::checking_word, .form = Form::lower_name);
CCS_ROLE(workbench::inspecting_word, .form = Form::lower_name);
CCS_ROLE(workbench::reading_word, .form = Form::lower_name);
CCS_ROLE(workbench::known_command, .form = Form::command);
CCS_ROLE(workbench::other_command, .form = Form::unsupported);
CCS_ROLE(workbench::statement, .expected = Say::expected_command, .dominates = true);

CCS_ROLE(workbench::script, .form = Form::model);
CCS_ROLE(workbench::satisfaction, .form = Form::query);

Syntax parse_workbench(Document& document, const Span& text, bool is_query) {
    return is_query ? parse_as<grammar::workbench::query>(document, text)
                    : parse_as<grammar::workbench::script>(document, text);
}

}  // namespace ccs
