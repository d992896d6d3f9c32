#pragma once

#include "grammar/formula.hpp"
#include "grammar/program.hpp"

// Queries, statements and whole texts.

namespace ccs::grammar {

struct relation_name : plus<sor<alnum, one<'-', '_'>>> {};
struct named_relation : seq<open_square, token<relation_name>, token<close_square>> {};
struct relation_sign : sor<two<'~'>, two<'='>, one<'~'>> {};
struct equivalence : sor<seq<mark<'~'>, named_relation>, token<relation_sign>> {};
struct preorder : seq<mark<'<', '='>, named_relation> {};

struct fairness_kind : word<sor<TAO_PEGTL_STRING("weak"), TAO_PEGTL_STRING("strong")>> {};
struct key_fairness : key<TAO_PEGTL_STRING("fairness")> {};
struct key_leadsto : key<TAO_PEGTL_STRING("leadsto")> {};
struct fairness : seq<key<TAO_PEGTL_STRING("under")>, token<fairness_kind>, key_fairness> {};
/// A `-` for every action must not take the word after it for an exception.
struct all_labels : mark<'-'> {};
struct triggers : sor<seq<labels, key_leadsto>, seq<all_labels, key_leadsto>> {};
struct responses : sor<seq<all_labels, at<key<TAO_PEGTL_STRING("under")>, fairness_kind>>, labels> {
};
struct leadsto : seq<triggers, responses, opt<fairness>> {};
struct formula_leadsto : seq<formula, opt<key_leadsto, formula>> {};
struct property : sor<seq<at<triggers>, leadsto>, seq<formula_leadsto, opt<fairness>>> {};
struct satisfaction : seq<mark<'|', '='>, property> {};

struct claim : sor<satisfaction, seq<sor<equivalence, preorder>, process>> {};
struct plain_query : seq<process, claim> {};
struct query;
struct negated_query : seq<not_at<prefix>, key_not, query> {};
struct query_for_all : seq<not_at<prefix>, key_forall, ranging, colon, query> {};
struct query : sor<negated_query, query_for_all, plain_query> {};

/// `=def` is how slides write the sign of a definition.
struct defined_as : sor<token<seq<one<'='>, opt<one<'_'>>, TAO_PEGTL_STRING("def"), plus<space>,
                                  not_at<one<'.', '!', '?', '['>>>>,
                        equals> {};

struct channel_parameter : seq<key<TAO_PEGTL_STRING("chan")>, token<lower_name>> {};
struct value_parameter : seq<variable, opt<colon, domain>> {};
struct parameter : sor<channel_parameter, value_parameter> {};
struct parameters : opt<in_round<parameter>> {};
struct agent_parameter : seq<key<TAO_PEGTL_STRING("agent")>, token<upper_name>> {};
struct set_parameter : seq<key<TAO_PEGTL_STRING("set")>, token<upper_name>> {};
struct process_parameters : opt<in_round<sor<agent_parameter, set_parameter, parameter>>> {};
struct prop_parameters : opt<in_round<sor<parameter, token<upper_name>>>> {};

struct declared_name : token<upper_name> {};
struct declared_word : token<upper_word> {};
struct process_definition
    : seq<opt<key<TAO_PEGTL_STRING("end")>>, opt<key<TAO_PEGTL_STRING("agent")>>, declared_name,
          process_parameters, defined_as, process> {};
struct constant_definition
    : seq<key<TAO_PEGTL_STRING("const")>, declared_word, defined_as, domain> {};
struct type_definition : seq<key<TAO_PEGTL_STRING("type")>, declared_word, defined_as, domain> {};
struct set_definition : seq<key<TAO_PEGTL_STRING("set")>, declared_name, defined_as, channel_set> {
};
struct function_definition
    : seq<key<TAO_PEGTL_STRING("fun")>, variable, parameters, defined_as, expression> {};
struct prop_definition
    : seq<key<TAO_PEGTL_STRING("prop")>, declared_name, prop_parameters, defined_as, formula> {};
/// As CAAL writes a recursive property: `X max= F`.
struct least_equation : seq<declared_name, TAO_PEGTL_ISTRING("min"), mark<'='>, formula> {};
struct greatest_equation : seq<declared_name, TAO_PEGTL_ISTRING("max"), mark<'='>, formula> {};
struct imported : token<sor<quoted, lower_word>> {};
struct import_statement : seq<key<TAO_PEGTL_STRING("import")>, imported,
                              opt<key<TAO_PEGTL_STRING("as")>, declared_name>> {};
struct timed_word : word<TAO_PEGTL_STRING("timed")> {};
struct timed_statement : token<timed_word> {};
struct termination_statement
    : seq<key<TAO_PEGTL_STRING("termination")>, not_at<silent>, token<lower_name>> {};
struct assertion : seq<key<TAO_PEGTL_STRING("assert")>, query> {};

struct program_definition : seq<opt<key_atomic>, key<TAO_PEGTL_STRING("program")>, declared_name,
                                parameters, program_body> {};
struct statement : sor<process_definition, constant_definition, type_definition, set_definition,
                       function_definition, prop_definition, least_equation, greatest_equation,
                       import_statement, timed_statement, termination_statement, assertion> {};
struct statement_end : sor<plus<semicolon>, eof> {};

/// The parser gives these two their meaning. Each records a mistake, so that the parse can go on to
/// find the next. The second skips to the next statement, and so takes at least a character.
struct missing_end : success {};
struct broken_statement : any {};
/// A `Whole` statement needs no `;`.
template <typename Statement, typename Whole = failure>
struct statements : seq<gap, until<eof, sor<seq<Whole, star<semicolon>>,
                                            seq<Statement, sor<statement_end, missing_end>>,
                                            seq<broken_statement, gap>>>> {};

struct model : statements<statement, program_definition> {};

/// A query whose processes are in another tool's language. The rest of it is ours, and is kept as
/// text.
struct as_it_stands : plus<any> {};
struct relation_as_it_stands : sor<equivalence, preorder> {};
template <typename Process, typename Gap>
struct foreign_query
    : seq<Process, Gap, sor<seq<at<one<'|'>>, as_it_stands>, seq<relation_as_it_stands, Process>>,
          Gap, end_of_text> {};

/// A text that is one query, process or the like, as given on a command line.
template <typename Rule>
struct only : seq<gap, Rule, opt<mark<';'>>, end_of_text> {};

}  // namespace ccs::grammar
