#pragma once

#include "grammar/model.hpp"

// The CCS of the Concurrency Workbench of the New Century, weakest binding last. A name may start
// in either case, and a restriction takes in the prefixes before it.

namespace ccs::grammar::cwb_nc {

struct letter : sor<alnum, one<'\'', '_', '-'>> {};
template <typename Text>
struct bare_keyword : seq<Text, not_at<letter>> {};
template <typename Text>
struct keyword : token<bare_keyword<Text>> {};

struct reserved
    : bare_keyword<
          sor<TAO_PEGTL_STRING("proc"), TAO_PEGTL_STRING("set"), TAO_PEGTL_STRING("nil"),
              TAO_PEGTL_STRING("where"), TAO_PEGTL_STRING("and"), TAO_PEGTL_STRING("end")>> {};
/// A reserved word is an action where nothing else could be meant.
struct any_name : seq<alpha, star<letter>> {};
struct name : seq<not_at<reserved>, token<any_name>> {};

struct input_action : token<any_name> {};
struct output_action : seq<mark<'\''>, token<any_name>> {};
struct action : sor<output_action, input_action> {};

struct names : seq<open_brace, opt<list<token<any_name>, comma>>, token<close_brace>> {};
struct restriction : seq<mark<'\\'>, sor<names, name>> {};
struct relabelling
    : seq<open_square, list<seq<action, slash, action>, comma>, token<close_square>> {};

struct targets : seq<open_brace, opt<list<token<number>, comma>>, token<close_brace>> {};
struct state : seq<token<number>, colon, star<action, targets>> {};
struct automaton
    : seq<keyword<TAO_PEGTL_STRING("Aut")>, open_round, keyword<TAO_PEGTL_STRING("start")>, equals,
          token<number>, comma, plus<state>, token<close_round>> {};

struct agent;
struct nil : keyword<TAO_PEGTL_STRING("nil")> {};
struct call : seq<name> {};
struct operand
    : sor<nil, token<divergent>, automaton, call, seq<open_round, agent, token<close_round>>> {};
struct relabelled : seq<operand, star<relabelling>> {};
struct prefixed : seq<star<action, mark<'.'>>, relabelled> {};
struct restricted : seq<prefixed, star<sor<restriction, relabelling>>> {};
struct parallel : list<restricted, token<seq<one<'|'>, not_at<one<'='>>>>> {};
struct choice : list<parallel, mark<'+'>> {};

struct binding : seq<name, equals, agent> {};
struct key_end : keyword<TAO_PEGTL_STRING("end")> {};
struct frame : seq<keyword<TAO_PEGTL_STRING("where")>,
                   list<binding, keyword<TAO_PEGTL_STRING("and")>>, key_end> {};
struct agent : seq<choice, star<frame>> {};

struct set_binding : seq<name, equals, names> {};
struct statement : sor<seq<keyword<TAO_PEGTL_STRING("proc")>, binding>,
                       seq<keyword<TAO_PEGTL_STRING("set")>, set_binding>> {};
struct file : seq<gap, until<eof, statement>> {};

struct query : seq<gap, foreign_query<agent, gap>> {};
struct process : seq<gap, agent, end_of_text> {};

}  // namespace ccs::grammar::cwb_nc
