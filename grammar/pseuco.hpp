#pragma once

#include "grammar/model.hpp"

// The CCS of pseuCo.com, weakest binding last. A definition ends with its line, so here a token
// takes the gap before it. Within an expression only spaces may stand.

namespace ccs::grammar::pseuco {

struct line_comment : seq<sor<one<'#'>, two<'/'>>, star<not_one<'\n'>>> {};
struct block_comment
    : seq<string<'(', '*'>,
          until<string<'*', ')'>, if_then_else<at<string<'(', '*'>>, block_comment, any>>> {};
struct line_gap : star<sor<blank, line_comment, block_comment>> {};
struct gap : star<sor<space, line_comment, block_comment>> {};
struct spaces : star<blank> {};

template <char... Text>
struct mark : seq<gap, string<Text...>> {};

struct letter : sor<alnum, one<'_', '$'>> {};
struct name : seq<upper, star<letter>> {};
struct identifier : seq<sor<lower, one<'_', '$'>>, star<letter>> {};
struct channel_name : seq<lower, star<sor<alnum, one<'_'>>>> {};

struct expression;
struct truth : seq<sor<TAO_PEGTL_STRING("true"), TAO_PEGTL_STRING("false")>, not_at<letter>> {};
struct integer : seq<opt<one<'-'>>, plus<digit>> {};
struct text : seq<one<'"'>, star<sor<seq<one<'\\'>, one<'"', '\\'>>, not_one<'"'>>>, one<'"'>> {};
struct factor;
struct negation : seq<one<'!'>, spaces, factor> {};
struct factor
    : sor<negation, truth, integer, text, identifier, seq<one<'('>, expression, close_round>> {};

struct product_sign : sor<one<'*', '%'>, seq<one<'/'>, not_at<one<'/'>>>> {};
struct sum_sign : one<'+', '-'> {};
struct join_sign : one<'^'> {};
struct order_sign : sor<string<'<', '='>, string<'>', '='>, one<'<', '>'>> {};
struct equality_sign : sor<two<'='>, string<'!', '='>> {};
struct and_sign : two<'&'> {};
struct or_sign : two<'|'> {};
template <typename Operand, typename Sign>
struct chain : seq<Operand, star<spaces, Sign, spaces, Operand>> {};
struct product : chain<factor, product_sign> {};
struct sum : chain<product, sum_sign> {};
struct joined : chain<sum, join_sign> {};
struct order : chain<joined, order_sign> {};
struct equality : chain<order, equality_sign> {};
struct conjunction : chain<equality, and_sign> {};
struct disjunction : chain<conjunction, or_sign> {};
struct expression : seq<spaces, disjunction, spaces> {};

/// A range of strings is by their lengths, each written as so many dollars.
struct length : star<one<'$'>> {};
struct bounds : sor<seq<integer, two<'.'>, integer>, seq<length, two<'.'>, length>> {};
struct range : sor<bounds, name> {};
struct variable : seq<identifier, opt<mark<':'>, gap, range>> {};

struct channel : seq<channel_name, opt<one<'('>, not_at<one<'*'>>, opt<expression>, close_round>> {
};
struct matched : seq<one<'?'>, mark<'('>, expression, gap, close_round> {};
struct input : seq<one<'?'>, opt<gap, variable>> {};
struct output : seq<one<'!'>, opt<gap, expression>> {};
struct action : seq<channel, opt<gap, sor<matched, input, output>>> {};

struct process;
struct stop : one<'0'> {};
struct exit : one<'1'> {};
struct call : seq<name, opt<mark<'['>, list<seq<gap, expression>, mark<','>>, gap, close_square>> {
};
struct operand : sor<action, stop, exit, call, seq<one<'('>, process, gap, close_round>> {};
struct guard : seq<TAO_PEGTL_STRING("when"), mark<'('>, gap, expression, gap, close_round> {};
struct prefixed : seq<star<sor<guard, seq<action, mark<'.'>>>, gap>, operand> {};

struct every_channel : one<'*'> {};
struct restriction
    : seq<one<'\\'>, mark<'{'>,
          opt<gap, sor<every_channel, channel_name>, star<mark<','>, gap, channel_name>>, gap,
          close_brace> {};
struct restricted : seq<prefixed, opt<gap, restriction>> {};
struct choice : seq<restricted, star<mark<'+'>, gap, restricted>> {};
struct parallel : seq<choice, star<mark<'|'>, not_at<one<'='>>, gap, choice>> {};
struct sequence : seq<parallel, star<mark<';'>, gap, parallel>> {};
struct process : seq<gap, sequence> {};

struct parameters : opt<mark<'['>, list<seq<gap, variable>, mark<','>>, gap, close_square> {};
struct heading : seq<name, parameters, mark<':', '='>> {};
struct line_end : sor<one<'\n'>, eof> {};
struct definition : seq<heading, process, line_gap, line_end> {};
struct range_heading : seq<TAO_PEGTL_STRING("range"), gap, name, mark<':', '='>> {};
struct range_definition : seq<range_heading, gap, range> {};
struct file : seq<gap, star<sor<definition, range_definition>, gap>,
                  opt<not_at<heading>, sequence, gap>, end_of_text> {};
/// Only pseuCo's files start so.
struct first_heading : seq<gap, sor<heading, range_heading>> {};

struct query : foreign_query<process, gap> {};
struct typed_process : seq<process, gap, end_of_text> {};

}  // namespace ccs::grammar::pseuco
