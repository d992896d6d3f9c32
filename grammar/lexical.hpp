#pragma once

#include <tao/pegtl.hpp>

// Blanks, comments, names and punctuation. Every token takes the gap that follows it.

namespace ccs::grammar {

using namespace tao::pegtl;

struct slash_comment : seq<two<'/'>, until<eolf>> {};
struct star_comment : seq<one<'*'>, until<eolf>> {};
struct gap : star<sor<space, slash_comment, star_comment>> {};
/// After an operand a star multiplies, so it starts no comment there.
struct operand_gap : star<sor<space, slash_comment>> {};

template <typename Rule>
struct token : seq<Rule, gap> {};
template <char... Text>
struct mark : token<string<Text...>> {};

struct comma : mark<','> {};
struct colon : mark<':'> {};
struct semicolon : mark<';'> {};
struct dot : token<sor<seq<one<'.'>, not_at<one<'.'>>>, string<'-', '>'>>> {};
struct equals : token<seq<one<'='>, not_at<one<'='>>>> {};
struct slash : mark<'/'> {};
struct open_round : mark<'('> {};
struct open_square : mark<'['> {};
struct open_brace : mark<'{'> {};
struct close_round : one<')'> {};
struct close_square : one<']'> {};
struct close_brace : one<'}'> {};

template <typename Item>
struct in_round : seq<open_round, list<Item, comma>, token<close_round>> {};

/// A letter only in the files of CAAL and of the Workbench.
struct caal_letter : one<'?', '!', '`', '%'> {};
struct word_letter : sor<alnum, one<'_', '\''>> {};
struct name_letter : sor<word_letter, one<'#', '^'>, seq<one<'-'>, not_at<one<'>'>>>, caal_letter> {
};

template <typename Text>
struct word : seq<Text, not_at<word_letter>> {};
template <typename Text>
struct key : token<word<Text>> {};

/// Names of processes, sets and props, and of channels.
struct upper_name : seq<upper, star<name_letter>> {};
struct lower_name : seq<lower, star<name_letter>> {};
/// Names in expressions, where a hyphen is a minus.
struct upper_word : seq<upper, star<word_letter>> {};
struct lower_word : seq<lower, star<word_letter>> {};

struct number : plus<digit> {};
struct quoted : seq<one<'"'>, star<sor<seq<one<'\\'>, any>, not_one<'"', '\n'>>>, one<'"'>> {};

struct key_if : key<TAO_PEGTL_STRING("if")> {};
struct key_then : key<TAO_PEGTL_STRING("then")> {};
struct key_else : key<TAO_PEGTL_STRING("else")> {};
struct key_in : key<TAO_PEGTL_STRING("in")> {};
struct key_not : key<TAO_PEGTL_STRING("not")> {};
struct key_and : key<TAO_PEGTL_STRING("and")> {};
struct key_or : key<TAO_PEGTL_STRING("or")> {};
struct key_forall : key<TAO_PEGTL_STRING("forall")> {};
struct key_exists : key<TAO_PEGTL_STRING("exists")> {};

struct key_let : key<TAO_PEGTL_STRING("let")> {};
struct key_case : key<TAO_PEGTL_STRING("case")> {};
struct key_when : key<TAO_PEGTL_STRING("when")> {};
struct end_of_text : eof {};

}  // namespace ccs::grammar
