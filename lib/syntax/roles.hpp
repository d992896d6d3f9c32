#pragma once

#include "grammar/proof.hpp"
#include "syntax/builder.hpp"

// What each rule of the native grammar gives to the syntax tree and to error messages.

#define CCS_ROLE(rule, ...) \
    template <>             \
    inline constexpr Role role<grammar::rule> = {__VA_ARGS__}

namespace ccs {

CCS_ROLE(gap, .is_gap = true);
CCS_ROLE(operand_gap, .is_gap = true);
CCS_ROLE(slash_comment, .is_comment = true);
CCS_ROLE(star_comment, .is_comment = true);
CCS_ROLE(caal_letter, .only_in_caal = true);
CCS_ROLE(comma, .expected = Say::expected_comma);
CCS_ROLE(colon, .expected = Say::expected_colon);
CCS_ROLE(dot, .expected = Say::expected_dot);
CCS_ROLE(equals, .expected = Say::expected_equals);
CCS_ROLE(slash, .expected = Say::expected_slash);
CCS_ROLE(close_round, .expected = Say::expected_close_round);
CCS_ROLE(close_square, .expected = Say::expected_close_square);
CCS_ROLE(close_brace, .expected = Say::expected_close_brace);
CCS_ROLE(key_then, .expected = Say::expected_then);
CCS_ROLE(key_in, .expected = Say::expected_in);
CCS_ROLE(end_of_text, .expected = Say::expected_end);
CCS_ROLE(upper_name, .form = Form::upper_name, .expected = Say::expected_capital_name);
CCS_ROLE(upper_word, .form = Form::upper_name, .expected = Say::expected_capital_name);
CCS_ROLE(lower_name, .form = Form::lower_name);
CCS_ROLE(lower_word, .form = Form::lower_name);
CCS_ROLE(number, .form = Form::number);
CCS_ROLE(quoted, .form = Form::quoted);

CCS_ROLE(variable, .expected = Say::expected_variable);
CCS_ROLE(variables, .form = Form::tuple, .collapses = true);
CCS_ROLE(only_value, .form = Form::list);
CCS_ROLE(named_value, .form = Form::with_value);
CCS_ROLE(truth_value, .form = Form::truth_value);
CCS_ROLE(negative_number, .form = Form::number);
CCS_ROLE(application, .form = Form::application);
CCS_ROLE(tuple, .form = Form::tuple, .collapses = true);
CCS_ROLE(set_of_values, .form = Form::set);
CCS_ROLE(generator, .form = Form::generator);
CCS_ROLE(list_of_values, .form = Form::list);
CCS_ROLE(atom, .form = Form::indexing, .expected = Say::expected_value, .collapses = true);
CCS_ROLE(slice_dots, .form = Form::sign);
CCS_ROLE(index, .form = Form::slice, .collapses = true);
CCS_ROLE(matching, .form = Form::matching);
CCS_ROLE(key_of, .expected = Say::expected_of);
CCS_ROLE(arm_arrow, .expected = Say::expected_arm_arrow);
CCS_ROLE(arm<grammar::expression>, .form = Form::arm);
CCS_ROLE(arm<grammar::process>, .form = Form::arm);
CCS_ROLE(cases<grammar::expression>, .form = Form::cases);
CCS_ROLE(cases<grammar::process>, .form = Form::cases);
CCS_ROLE(constructed_pattern, .form = Form::application);
CCS_ROLE(minus, .form = Form::minus, .nests = true);
CCS_ROLE(product_operator, .form = Form::sign);
CCS_ROLE(sum_operator, .form = Form::sign);
CCS_ROLE(comparison_operator, .form = Form::sign);
CCS_ROLE(and_operator, .form = Form::sign);
CCS_ROLE(or_operator, .form = Form::sign);
CCS_ROLE(in_operator, .form = Form::sign);
CCS_ROLE(multiplication, .form = Form::operations, .collapses = true);
CCS_ROLE(addition, .form = Form::operations, .collapses = true);
CCS_ROLE(comparison, .form = Form::operations, .collapses = true);
CCS_ROLE(conjunction, .form = Form::operations, .collapses = true);
CCS_ROLE(expression, .form = Form::operations, .collapses = true);
CCS_ROLE(condition, .expected = Say::expected_value, .nests = true);
CCS_ROLE(interval, .form = Form::range, .collapses = true);
CCS_ROLE(domain, .form = Form::range, .collapses = true);
CCS_ROLE(negation, .form = Form::negation);
CCS_ROLE(required_else, .expected = Say::expected_else);
CCS_ROLE(chosen_value, .form = Form::conditional);
CCS_ROLE(for_all_values, .form = Form::for_all);
CCS_ROLE(for_some_value, .form = Form::for_some);
CCS_ROLE(wildcard, .form = Form::wildcard);
CCS_ROLE(typed_pattern, .form = Form::typed_pattern);
CCS_ROLE(typed_member, .form = Form::typed_pattern);
CCS_ROLE(tuple_pattern, .form = Form::tuple, .collapses = true);
CCS_ROLE(range_pattern, .form = Form::range);
CCS_ROLE(list_pattern, .form = Form::list);
CCS_ROLE(pattern, .expected = Say::expected_pattern, .nests = true);

CCS_ROLE(silent, .form = Form::silent);
CCS_ROLE(channel, .form = Form::channel, .expected = Say::expected_channel);
CCS_ROLE(sent_value, .form = Form::sent);
CCS_ROLE(received_pattern, .form = Form::received);
CCS_ROLE(co_action, .form = Form::co_action);
CCS_ROLE(barred_action, .form = Form::co_action);
CCS_ROLE(renamed, .expected = Say::expected_channel);
CCS_ROLE(renamed_set, .expected = Say::expected_channel);
CCS_ROLE(plain_action, .form = Form::action);
CCS_ROLE(action, .expected = Say::expected_action);
CCS_ROLE(channel_set, .form = Form::channel_set, .expected = Say::expected_channel_set);
CCS_ROLE(restricted, .expected = Say::expected_restricted);
CCS_ROLE(restriction, .form = Form::restriction);
CCS_ROLE(relabelling, .form = Form::relabelling);
CCS_ROLE(end_of_argument, .expected = Say::expected_end_of_argument, .dominates = true);
CCS_ROLE(argument, .expected = Say::expected_value);
CCS_ROLE(nil, .form = Form::nil);
CCS_ROLE(before_arguments, .continues_line = true);
CCS_ROLE(call, .form = Form::call);
CCS_ROLE(postfixed, .form = Form::postfixed, .collapses = true);
CCS_ROLE(conditional, .form = Form::conditional);
CCS_ROLE(indexed_sum, .form = Form::indexed_sum);
CCS_ROLE(with_name, .form = Form::indexed_sum);
CCS_ROLE(indexed_par, .form = Form::indexed_par);
CCS_ROLE(recursion, .form = Form::recursion);
CCS_ROLE(continuation, .expected = Say::expected_process, .dominates = true);
CCS_ROLE(prefixed, .form = Form::prefixed, .collapses = true, .nests = true);
CCS_ROLE(parallel, .form = Form::parallel, .collapses = true);
CCS_ROLE(process, .form = Form::choice, .collapses = true);

CCS_ROLE(sent_label, .form = Form::sent);
CCS_ROLE(received_label, .form = Form::received);
CCS_ROLE(plain_label, .form = Form::action);
CCS_ROLE(hyphenated_name, .form = Form::lower_name);
CCS_ROLE(hyphenated_channel, .form = Form::channel);
CCS_ROLE(hyphenated_input, .form = Form::action);
CCS_ROLE(hyphenated_output, .form = Form::co_action);
CCS_ROLE(all_labels, .form = Form::other_labels);
CCS_ROLE(label, .expected = Say::expected_action);
CCS_ROLE(listed_labels, .form = Form::labels);
CCS_ROLE(other_labels, .form = Form::other_labels);
CCS_ROLE(close_angle, .expected = Say::expected_close_angle);
CCS_ROLE(close_angles, .expected = Say::expected_close_angles);
CCS_ROLE(close_squares, .expected = Say::expected_close_squares);
CCS_ROLE(diamond, .form = Form::diamond);
CCS_ROLE(box, .form = Form::box);
CCS_ROLE(weak_diamond, .form = Form::weak_diamond);
CCS_ROLE(weak_box, .form = Form::weak_box);
CCS_ROLE(negated_formula, .form = Form::negation);
CCS_ROLE(always, .form = Form::always);
CCS_ROLE(eventually, .form = Form::eventually);
CCS_ROLE(possibly, .form = Form::possibly);
CCS_ROLE(least, .form = Form::least);
CCS_ROLE(greatest, .form = Form::greatest);
CCS_ROLE(let, .form = Form::let);
CCS_ROLE(for_all_formulas, .form = Form::for_all);
CCS_ROLE(for_some_formula, .form = Form::for_some);
CCS_ROLE(chosen_formula, .form = Form::conditional);
CCS_ROLE(truth, .form = Form::truth);
CCS_ROLE(falsity, .form = Form::falsity);
CCS_ROLE(deadlock_free, .form = Form::deadlock_free);
CCS_ROLE(divergence_free, .form = Form::divergence_free);
CCS_ROLE(fault_free, .form = Form::fault_free);
CCS_ROLE(terminated, .form = Form::terminated);
CCS_ROLE(until_formula, .form = Form::until, .collapses = true);
CCS_ROLE(formula_argument, .form = Form::group);
CCS_ROLE(prop_argument, .expected = Say::expected_prop_argument);
CCS_ROLE(prop_call, .form = Form::call);
CCS_ROLE(unary_formula, .expected = Say::expected_formula, .nests = true);
CCS_ROLE(all_formulas, .form = Form::conjunction, .collapses = true);
CCS_ROLE(any_formula, .form = Form::disjunction, .collapses = true);
CCS_ROLE(formula, .form = Form::implication, .collapses = true);

CCS_ROLE(relation_name, .form = Form::lower_name, .expected = Say::expected_relation_name);
CCS_ROLE(named_relation, .expected = Say::expected_named_relation);
CCS_ROLE(relation_sign, .form = Form::sign);
CCS_ROLE(equivalence, .form = Form::equivalence);
CCS_ROLE(preorder, .form = Form::preorder);
CCS_ROLE(fairness_kind, .form = Form::lower_name, .expected = Say::expected_fairness_kind);
CCS_ROLE(key_fairness, .expected = Say::expected_fairness);
CCS_ROLE(leadsto, .form = Form::leadsto);
CCS_ROLE(claim, .expected = Say::expected_relation);
CCS_ROLE(plain_query, .form = Form::query);
CCS_ROLE(negated_query, .form = Form::negation, .nests = true);
CCS_ROLE(query_for_all, .form = Form::for_all, .nests = true);
CCS_ROLE(channel_parameter, .form = Form::channel_parameter);
CCS_ROLE(value_parameter, .form = Form::typed_pattern, .collapses = true);
CCS_ROLE(parameters, .form = Form::parameters);
CCS_ROLE(prop_parameters, .form = Form::parameters);
CCS_ROLE(process_definition, .form = Form::process_definition);
CCS_ROLE(constant_definition, .form = Form::constant_definition);
CCS_ROLE(type_definition, .form = Form::type_definition);
CCS_ROLE(set_definition, .form = Form::set_definition);
CCS_ROLE(function_definition, .form = Form::function_definition);
CCS_ROLE(prop_definition, .form = Form::prop_definition);
CCS_ROLE(least_equation, .form = Form::least);
CCS_ROLE(greatest_equation, .form = Form::greatest);
CCS_ROLE(imported, .expected = Say::expected_imported);
CCS_ROLE(import_statement, .form = Form::import);
CCS_ROLE(assertion, .form = Form::assertion);
CCS_ROLE(statement, .expected = Say::expected_statement, .dominates = true);
CCS_ROLE(statement_end, .expected = Say::expected_semicolon);
CCS_ROLE(missing_end, .recovers = Recovery::at_next_statement);
CCS_ROLE(broken_statement, .recovers = Recovery::by_skipping);
CCS_ROLE(model, .form = Form::model);

CCS_ROLE(process_variables, .form = Form::process_variables);
CCS_ROLE(variable_range, .form = Form::variable_range);
CCS_ROLE(equality, .form = Form::equality);
CCS_ROLE(theorem, .form = Form::theorem);
CCS_ROLE(braces, .nests = true);
CCS_ROLE(reason, .form = Form::reason);
CCS_ROLE(step_sign, .form = Form::sign, .expected = Say::expected_equals);
CCS_ROLE(proof_step, .form = Form::proof_step);
CCS_ROLE(derivation, .form = Form::derivation);
CCS_ROLE(proof_name, .form = Form::process_definition);
CCS_ROLE(shared_restriction, .form = Form::restriction);
CCS_ROLE(proof, .form = Form::proof);

}  // namespace ccs
