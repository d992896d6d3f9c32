#pragma once

#include "grammar/expression.hpp"

// Actions and processes, weakest binding last. No word but `tau` is reserved: a prefix is tried
// before the forms that start with a keyword, so `if.sum.0` is two actions.

namespace ccs::grammar {

struct silent : seq<TAO_PEGTL_STRING("tau"), not_at<name_letter>> {};
struct channel : seq<not_at<silent>, token<sor<lower_name, quoted>>,
                     opt<open_square, list<domain, comma>, token<close_square>>> {};

struct sent_value : seq<mark<'!'>, atom, gap> {};
struct received_pattern : seq<mark<'?'>, pattern, opt<key_when, expression>> {};
struct co_action : seq<mark<'\''>, channel> {};
struct payload : sor<sent_value, received_pattern> {};
struct plain_action : seq<channel, opt<payload>> {};
/// A co-name with a value is a mistake, but a state can hold one, and so must be able to be read.
struct barred_action : seq<mark<'\''>, channel, opt<payload>> {};
struct action : sor<token<silent>, barred_action, plain_action> {};

/// Milner's `c(x)` and `'c(e)`. Several parts are a tuple.
struct milner_pattern : seq<tuple_pattern> {};
struct milner_value : seq<tuple, gap> {};
struct milner_input : seq<channel, milner_pattern> {};
struct milner_output : seq<mark<'\''>, channel, milner_value> {};

/// How many ticks, as a number or as an expression in parentheses.
struct duration : seq<open_round, expression, token<close_round>> {};
struct delay : sor<seq<not_at<one<'0'>>, token<number>>, duration> {};

struct channel_set : seq<open_brace, opt<list<channel, comma>>, token<close_brace>> {};
struct restricted : sor<channel_set, token<upper_name>, channel> {};
struct restriction : seq<mark<'\\'>, restricted> {};
struct renamed_set : sor<token<upper_name>, channel_set> {};
struct renamed : sor<token<silent>, co_action, channel> {};
struct renaming : seq<renamed, slash, sor<renamed, renamed_set>> {};
struct relabelling : seq<open_square, list<renaming, comma>, token<close_square>> {};

struct process;
struct prefixed;

struct end_of_argument : at<one<',', ')'>> {};
struct process_argument : seq<sor<process, channel_set>, end_of_argument> {};
/// Which sort an argument is of, is settled by its parameter. An action is for a `chan`.
struct argument : sor<seq<domain, end_of_argument>, process_argument, action> {};
struct divergent : one<'@'> {};
struct nil : seq<one<'0'>, not_at<digit>> {};
/// The parser makes it fail at the start of a line of a proof, where a parenthesis starts a term.
struct before_arguments : success {};
struct call : seq<token<upper_name>, opt<before_arguments, in_round<argument>>> {};
struct operand
    : sor<token<nil>, token<divergent>, call, seq<open_round, process, token<close_round>>> {};
struct postfixed : seq<operand, star<sor<restriction, relabelling>>> {};

struct conditional : seq<key_if, expression, key_then, prefixed, opt<key_else, prefixed>> {};
struct indexed_sum : seq<key<TAO_PEGTL_STRING("sum")>, ranging, colon, prefixed> {};
struct indexed_par : seq<key<TAO_PEGTL_STRING("par")>, ranging, colon, prefixed> {};
struct with_name : seq<naming, prefixed> {};
struct recursion : seq<key<TAO_PEGTL_STRING("rec")>, token<upper_name>, dot, prefixed> {};

struct prefix : seq<action, dot> {};
struct other_prefix : seq<sor<milner_input, milner_output, delay>, dot> {};
struct continuation
    : sor<conditional, cases<process>, indexed_sum, indexed_par, with_name, recursion, postfixed> {
};
struct prefixed : seq<star<sor<prefix, other_prefix>>, continuation> {};

struct parallel : list<prefixed, token<seq<one<'|'>, not_at<one<'='>>>>> {};
struct choice : list<parallel, mark<'+'>> {};
struct process : list<choice, mark<'>', '>'>> {};

}  // namespace ccs::grammar
