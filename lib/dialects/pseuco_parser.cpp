#include "dialects/pseuco.hpp"
#include "grammar/pseuco.hpp"
#include "syntax/roles.hpp"

namespace ccs {

CCS_ROLE(pseuco::block_comment, .nests = true);
CCS_ROLE(pseuco::name, .form = Form::upper_name);
CCS_ROLE(pseuco::identifier, .form = Form::lower_name);
CCS_ROLE(pseuco::channel_name, .form = Form::lower_name);
CCS_ROLE(pseuco::truth, .form = Form::truth_value);
CCS_ROLE(pseuco::integer, .form = Form::number);
CCS_ROLE(pseuco::text, .form = Form::quoted);
CCS_ROLE(pseuco::negation, .form = Form::negation);
CCS_ROLE(pseuco::factor, .expected = Say::expected_value, .nests = true);
CCS_ROLE(pseuco::product_sign, .form = Form::sign);
CCS_ROLE(pseuco::sum_sign, .form = Form::sign);
CCS_ROLE(pseuco::join_sign, .form = Form::sign);
CCS_ROLE(pseuco::order_sign, .form = Form::sign);
CCS_ROLE(pseuco::equality_sign, .form = Form::sign);
CCS_ROLE(pseuco::and_sign, .form = Form::sign);
CCS_ROLE(pseuco::or_sign, .form = Form::sign);
CCS_ROLE(pseuco::product, .form = Form::operations, .collapses = true);
CCS_ROLE(pseuco::sum, .form = Form::operations, .collapses = true);
CCS_ROLE(pseuco::joined, .form = Form::operations, .collapses = true);
CCS_ROLE(pseuco::order, .form = Form::operations, .collapses = true);
CCS_ROLE(pseuco::equality, .form = Form::operations, .collapses = true);
CCS_ROLE(pseuco::conjunction, .form = Form::operations, .collapses = true);
CCS_ROLE(pseuco::disjunction, .form = Form::operations, .collapses = true);
CCS_ROLE(pseuco::length, .form = Form::sign);
CCS_ROLE(pseuco::bounds, .form = Form::range);
CCS_ROLE(pseuco::range, .expected = Say::expected_range);
CCS_ROLE(pseuco::variable, .form = Form::typed_pattern);
CCS_ROLE(pseuco::channel, .form = Form::channel);
CCS_ROLE(pseuco::matched, .form = Form::matching);
CCS_ROLE(pseuco::input, .form = Form::received);
CCS_ROLE(pseuco::output, .form = Form::sent);
CCS_ROLE(pseuco::action, .form = Form::action);
CCS_ROLE(pseuco::stop, .form = Form::nil);
CCS_ROLE(pseuco::exit, .form = Form::keyword);
CCS_ROLE(pseuco::call, .form = Form::call);
CCS_ROLE(pseuco::operand, .expected = Say::expected_process, .dominates = true);
CCS_ROLE(pseuco::guard, .form = Form::conditional);
CCS_ROLE(pseuco::prefixed, .form = Form::prefixed, .collapses = true, .nests = true);
CCS_ROLE(pseuco::every_channel, .form = Form::wildcard);
CCS_ROLE(pseuco::restriction, .form = Form::restriction);
CCS_ROLE(pseuco::restricted, .form = Form::postfixed, .collapses = true);
CCS_ROLE(pseuco::choice, .form = Form::choice, .collapses = true);
CCS_ROLE(pseuco::parallel, .form = Form::parallel, .collapses = true);
CCS_ROLE(pseuco::sequence, .form = Form::sequence, .collapses = true);
CCS_ROLE(pseuco::parameters, .form = Form::parameters);
CCS_ROLE(pseuco::line_end, .expected = Say::expected_line_end);
CCS_ROLE(pseuco::definition, .form = Form::process_definition);
CCS_ROLE(pseuco::range_definition, .form = Form::type_definition);
CCS_ROLE(pseuco::file, .form = Form::model);
CCS_ROLE(pseuco::first_heading, .form = Form::model);
CCS_ROLE(pseuco::query, .form = Form::query);

Syntax parse_pseuco(Document& document, const Span& text, Goal goal) {
    constexpr TreeBuilder::Layout foreign = TreeBuilder::Layout::foreign;
    return goal == Goal::model ? parse_as<grammar::pseuco::file>(document, text, foreign)
           : goal == Goal::query
               ? parse_as<grammar::pseuco::query>(document, text, foreign)
               : parse_as<grammar::pseuco::typed_process>(document, text, foreign);
}

bool starts_as_pseuco(Document& document, const Span& text) {
    try {
        static_cast<void>(
            parse_as<grammar::pseuco::first_heading>(document, text, TreeBuilder::Layout::foreign));
        return true;
    } catch (const SyntaxError&) {
        return false;
    }
}

}  // namespace ccs
