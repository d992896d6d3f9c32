#pragma once

#include "grammar/lexical.hpp"

// Values, domains and patterns.

namespace ccs::grammar {

struct expression;
struct disjunction;
struct domain;
struct pattern;

struct variable : token<lower_word> {};
struct variables : sor<variable, in_round<variable>> {};
/// `i in D`, as in a sum, a par or a quantifier.
struct ranging : seq<variables, key_in, domain> {};
/// `let x = e:` ranges over the one value.
struct only_value : seq<expression> {};
struct naming : seq<key_let, variables, equals, only_value, colon> {};

struct truth_value : word<sor<TAO_PEGTL_STRING("true"), TAO_PEGTL_STRING("false")>> {};
struct wildcard : word<one<'_'>> {};
struct negative_number : seq<one<'-'>, number> {};
struct expressions : list<expression, comma> {};
struct application : seq<lower_word, open_round, list<domain, comma>, close_round> {};
/// One part in parentheses is that part; several are a tuple.
struct tuple : seq<open_round, list<domain, comma>, close_round> {};
struct set_of_values : seq<open_brace, opt<expressions>, close_brace> {};
struct typed_member;
/// `for case PATTERN in D` passes over the members that do not match.
struct matching : seq<key_case, not_at<key_in>, sor<typed_member, pattern>> {};
struct generator : seq<key<TAO_PEGTL_STRING("for")>, sor<seq<matching, key_in, domain>, ranging>,
                       opt<key_if, expression>> {};
struct list_of_values
    : seq<open_square, opt<expression, sor<generator, star<comma, expression>>>, close_square> {};

/// These rules match only in a program or in the braces of a formula, where `=` compares.
struct block_word
    : seq<word<sor<TAO_PEGTL_STRING("end"), TAO_PEGTL_STRING("fi"), TAO_PEGTL_STRING("od"),
                   TAO_PEGTL_STRING("do"), TAO_PEGTL_STRING("coend"), TAO_PEGTL_STRING("elsif"),
                   TAO_PEGTL_STRING("elif")>>,
          not_at<star<blank>, one<')'>>> {};
struct modulo : word<TAO_PEGTL_STRING("mod")> {};
struct single_equals : seq<one<'='>, not_at<one<'>'>>> {};
struct implies : string<'=', '>'> {};
struct is_equivalent : string<'<', '=', '>'> {};
struct more_indices : plus<comma, expression> {};
struct capital_application : seq<upper_word, open_round, list<domain, comma>, close_round> {};
/// `P(1).j` or `Monitor.count`.
struct selection : seq<sor<application, capital_application, lower_word, upper_word>, one<'.'>,
                       sor<lower_word, upper_word>> {};
/// In a program it would be the arrow of a guard.
struct arrow_implies : string<'-', '>'> {};

struct closing_word : sor<word<sor<TAO_PEGTL_STRING("then"), TAO_PEGTL_STRING("else"),
                                   TAO_PEGTL_STRING("and"), TAO_PEGTL_STRING("or")>>,
                          block_word> {};
/// It only counts parentheses, or nested calls would be read exponentially often.
struct parenthesised : seq<one<'('>, star<sor<not_one<'(', ')'>, parenthesised>>, one<')'>> {};
struct before_selection : at<plus<word_letter>, opt<parenthesised>, one<'.'>, alpha> {};
struct primary : sor<number, negative_number, truth_value, quoted, seq<before_selection, selection>,
                     application, seq<not_at<closing_word>, lower_word>, capital_application,
                     upper_word, tuple, set_of_values, list_of_values, wildcard> {};
struct slice_dots : two<'.'> {};
struct up_to : seq<slice_dots, gap> {};
struct subscript : seq<expression, opt<more_indices>> {};
/// With dots it is a slice, either end of which may be left out.
struct index : sor<seq<subscript, opt<up_to, opt<expression>>>, seq<up_to, expression>> {};
struct atom : seq<primary, operand_gap, star<open_square, index, close_square, operand_gap>> {};

struct factor;
struct minus : seq<one<'-'>, not_at<digit>, gap, factor> {};
struct factor : sor<minus, atom> {};

struct product_operator : sor<one<'*', '/', '%'>, modulo> {};
struct sum_operator : sor<two<'+'>, one<'+', '^'>, seq<one<'-'>, not_at<one<'>'>>>> {};
struct comparison_operator
    : seq<not_at<is_equivalent>, sor<two<'='>, string<'!', '='>, string<'<', '='>, string<'>', '='>,
                                     one<'<', '>'>, single_equals>> {};
struct and_operator : word<TAO_PEGTL_STRING("and")> {};
struct or_operator : word<TAO_PEGTL_STRING("or")> {};
struct in_operator : word<TAO_PEGTL_STRING("in")> {};

struct multiplication : list<factor, token<product_operator>> {};
struct addition : list<multiplication, token<sum_operator>> {};
struct range_dots : mark<'.', '.'> {};
struct interval : seq<addition, opt<range_dots, addition>> {};
struct comparison
    : seq<addition,
          opt<sor<seq<token<comparison_operator>, addition>, seq<token<in_operator>, interval>>>> {
};

struct condition;
struct negation : seq<key_not, condition> {};
struct required_else : key_else {};
struct chosen_value : seq<key_if, expression, key_then, expression, required_else, expression> {};
struct for_all_values : seq<key_forall, ranging, colon, expression> {};
struct for_some_value : seq<key_exists, ranging, colon, expression> {};
struct named_value : seq<naming, expression> {};

struct arm_arrow : mark<'=', '>'> {};
template <typename Body>
struct arm : seq<pattern, opt<key_when, disjunction>, arm_arrow, Body> {};
struct key_of : key<TAO_PEGTL_STRING("of")> {};
template <typename Body>
struct cases : seq<key_case, expression, key_of, open_brace, opt<list_tail<arm<Body>, comma>>,
                   token<close_brace>> {};

struct condition : sor<negation, cases<expression>, chosen_value, named_value, for_all_values,
                       for_some_value, comparison> {};

struct conjunction : list<condition, token<and_operator>> {};
struct disjunction : list<conjunction, token<or_operator>> {};
struct implication : list<disjunction, token<sor<implies, arrow_implies>>> {};
struct expression : list<implication, token<is_equivalent>> {};

/// A type, a range, `{...}`, a list, or a tuple of these, which stands for their product.
struct domain : seq<expression, opt<range_dots, addition>> {};

struct typed_pattern : seq<token<sor<lower_word, wildcard>>, colon, domain> {};
/// Its domain leaves the `in` after it alone.
struct typed_member : seq<token<sor<lower_word, wildcard>>, colon, interval> {};
struct tuple_pattern : in_round<pattern> {};
struct constructed_pattern : seq<lower_word, in_round<pattern>> {};
struct list_pattern : seq<open_square, opt<list<pattern, comma>>, token<close_square>> {};
struct range_pattern
    : seq<at<sor<number, negative_number, upper_word>>, addition, range_dots, addition> {};
struct pattern : sor<typed_pattern, constructed_pattern, tuple_pattern, list_pattern, range_pattern,
                     token<set_of_values>,
                     token<sor<number, negative_number, truth_value, quoted, lower_word, upper_word,
                               wildcard>>> {};

}  // namespace ccs::grammar
