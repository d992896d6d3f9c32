#pragma once

#include "grammar/process.hpp"

// The modal mu-calculus, weakest binding last.

namespace ccs::grammar {

struct formula;
struct unary_formula;

struct sent_label : seq<mark<'!'>, atom, gap> {};
struct received_label : seq<mark<'?'>, atom, gap> {};
struct plain_label : seq<channel, opt<sor<sent_label, received_label>>> {};
/// In `<a->` the hyphen ends the name, and is no part of an arrow.
struct hyphenated_name : seq<lower, star<name_letter>, one<'-'>, at<one<'>'>>> {};
struct hyphenated_channel : seq<hyphenated_name> {};
struct hyphenated_input : seq<hyphenated_channel> {};
struct hyphenated_output : seq<mark<'\''>, hyphenated_channel> {};
struct milner_received : seq<tuple, gap> {};
struct milner_input_label : seq<channel, milner_received> {};
struct milner_label : sor<milner_input_label, milner_output> {};
struct tick : seq<one<'1'>, not_at<digit>> {};
/// A quoted label is matched letter for letter, and a capital name is a set.
struct label : sor<hyphenated_input, hyphenated_output, token<silent>, token<quoted>, milner_label,
                   co_action, plain_label, token<upper_name>, token<tick>> {};
struct listed_labels : list<label, comma> {};
struct other_labels : seq<mark<'-'>, opt<list<label, comma>>> {};
struct labels : sor<other_labels, listed_labels> {};

/// So many ticks, or any number from the first to the second.
struct tick_count : sor<token<number>, duration> {};
struct ticks : seq<tick_count, opt<comma, tick_count>, at<one<'>', ']'>>> {};
struct steps : sor<ticks, labels> {};

struct close_angle : mark<'>'> {};
struct open_angles : rep<2, mark<'<'>> {};
struct open_squares : rep<2, mark<'['>> {};
struct close_angles : rep<2, mark<'>'>> {};
struct close_squares : rep<2, mark<']'>> {};
struct weak_diamond : seq<open_angles, steps, close_angles, unary_formula> {};
struct weak_box : seq<open_squares, steps, close_squares, unary_formula> {};
struct diamond : seq<mark<'<'>, steps, close_angle, unary_formula> {};
struct box : seq<open_square, steps, token<close_square>, unary_formula> {};

struct negated_formula : seq<key_not, unary_formula> {};
struct always : seq<key<TAO_PEGTL_STRING("always")>, unary_formula> {};
struct eventually : seq<key<TAO_PEGTL_STRING("eventually")>, unary_formula> {};
struct possibly : seq<key<TAO_PEGTL_STRING("possibly")>, unary_formula> {};

struct key_min : key<TAO_PEGTL_STRING("min")> {};
struct key_max : key<TAO_PEGTL_STRING("max")> {};
struct least : seq<key_min, token<upper_name>, dot, formula> {};
struct greatest : seq<key_max, token<upper_name>, dot, formula> {};
struct let : seq<plus<key_let, token<upper_name>, equals, formula, key_in>, formula> {};
struct for_all_formulas : seq<key_forall, ranging, colon, formula> {};
struct for_some_formula : seq<key_exists, ranging, colon, formula> {};
struct chosen_formula : seq<key_if, expression, key_then, formula, required_else, formula> {};

struct truth : key<TAO_PEGTL_STRING("tt")> {};
struct falsity : key<TAO_PEGTL_STRING("ff")> {};
struct deadlock_free : key<TAO_PEGTL_STRING("deadlock-free")> {};
struct divergence_free : key<TAO_PEGTL_STRING("divergence-free")> {};
struct fault_free : key<TAO_PEGTL_STRING("fault-free")> {};
struct terminated : key<TAO_PEGTL_STRING("terminated")> {};
/// About the variables and the labels of a program.
struct state_condition : seq<expression> {};
struct state_formula : seq<one<'{'>, gap, state_condition, token<close_brace>> {};

/// Which of the three an argument is, is settled by the parameter that it stands for. A formula is
/// tried first, since `possibly <a, b>tt` would also read as two comparisons.
struct formula_argument : seq<formula, end_of_argument> {};
struct prop_argument : sor<formula_argument, seq<domain, end_of_argument>, action> {};
struct prop_call : seq<token<upper_name>, opt<in_round<prop_argument>>> {};

struct unary_formula
    : sor<weak_diamond, weak_box, diamond, box, negated_formula, always, eventually, possibly,
          least, greatest, let, for_all_formulas, for_some_formula, chosen_formula, truth, falsity,
          deadlock_free, divergence_free, fault_free, terminated, state_formula, prop_call,
          seq<open_round, formula, token<close_round>>> {};

struct all_formulas : list<unary_formula, key_and> {};
struct any_formula : list<all_formulas, key_or> {};
struct until_formula : list<any_formula, key<TAO_PEGTL_STRING("until")>> {};
struct formula : list<until_formula, token<sor<string<'=', '>'>, string<'-', '>'>>>> {};

}  // namespace ccs::grammar
