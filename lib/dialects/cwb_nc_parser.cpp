#include "dialects/cwb_nc.hpp"
#include "grammar/cwb_nc.hpp"
#include "syntax/roles.hpp"

namespace ccs {

CCS_ROLE(cwb_nc::any_name, .form = Form::lower_name, .expected = Say::expected_name);
CCS_ROLE(cwb_nc::input_action, .form = Form::action);
CCS_ROLE(cwb_nc::output_action, .form = Form::co_action);
CCS_ROLE(cwb_nc::action, .expected = Say::expected_action);
CCS_ROLE(cwb_nc::names, .form = Form::channel_set, .expected = Say::expected_channel_set);
CCS_ROLE(cwb_nc::restriction, .form = Form::restriction);
CCS_ROLE(cwb_nc::relabelling, .form = Form::relabelling);
CCS_ROLE(cwb_nc::targets, .form = Form::set);
CCS_ROLE(cwb_nc::state, .form = Form::arm);
CCS_ROLE(cwb_nc::automaton, .form = Form::system);
CCS_ROLE(cwb_nc::nil, .form = Form::nil);
CCS_ROLE(cwb_nc::call, .form = Form::call);
CCS_ROLE(cwb_nc::relabelled, .form = Form::postfixed, .expected = Say::expected_process,
         .collapses = true, .dominates = true);
CCS_ROLE(cwb_nc::prefixed, .form = Form::prefixed, .collapses = true);
CCS_ROLE(cwb_nc::restricted, .form = Form::postfixed, .collapses = true);
CCS_ROLE(cwb_nc::parallel, .form = Form::parallel, .collapses = true);
CCS_ROLE(cwb_nc::choice, .form = Form::choice, .collapses = true);
CCS_ROLE(cwb_nc::binding, .form = Form::process_definition);
CCS_ROLE(cwb_nc::key_end, .expected = Say::expected_end_word);
CCS_ROLE(cwb_nc::frame, .form = Form::block);
CCS_ROLE(cwb_nc::agent, .form = Form::let, .collapses = true, .nests = true);
CCS_ROLE(cwb_nc::set_binding, .form = Form::set_definition);
CCS_ROLE(cwb_nc::statement, .expected = Say::expected_binding);
CCS_ROLE(cwb_nc::file, .form = Form::model);
CCS_ROLE(cwb_nc::query, .form = Form::query);

Syntax parse_cwb_nc(Document& document, const Span& text, Goal goal) {
    constexpr TreeBuilder::Layout foreign = TreeBuilder::Layout::foreign;
    return goal == Goal::model   ? parse_as<grammar::cwb_nc::file>(document, text, foreign)
           : goal == Goal::query ? parse_as<grammar::cwb_nc::query>(document, text, foreign)
                                 : parse_as<grammar::cwb_nc::process>(document, text, foreign);
}

}  // namespace ccs
