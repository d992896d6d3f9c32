#pragma once

#include "grammar/model.hpp"

// The scripts of the Edinburgh Concurrency Workbench, version 7. Its operators bind as ours do.

namespace ccs::grammar::workbench {

template <typename Text>
struct keyword : token<seq<Text, not_at<name_letter>>> {};

struct name : token<lower_name> {};
struct input_action : seq<name> {};
struct output_action : seq<mark<'\''>, name> {};
struct action : sor<token<silent>, output_action, input_action> {};

struct actions : seq<open_brace, opt<list<action, comma>>, token<close_brace>> {};
struct restriction : seq<mark<'\\'>, sor<actions, token<upper_name>, action>> {};
struct renamings : list<seq<action, slash, action>, comma> {};
struct relabelling : seq<open_square, opt<sor<renamings, token<upper_name>>>, token<close_square>> {
};

struct process;
struct argument : sor<seq<action, end_of_argument>, actions, process> {};
struct call : seq<token<upper_name>, opt<in_round<argument>>> {};
struct operand
    : sor<token<nil>, token<divergent>, call, seq<open_round, process, token<close_round>>> {};
struct postfixed : seq<operand, star<sor<restriction, relabelling>>> {};
struct prefixed : seq<star<action, dot>, postfixed> {};
/// The merge, and the strong sum of timed CCS, matter only to a command that needs them.
struct alphabet : seq<colon, sor<actions, token<upper_name>>> {};
struct merge : seq<alphabet, plus<mark<'|', '|'>, prefixed, alphabet>> {};
struct merged : seq<prefixed, opt<merge>> {};
struct parallel : list<merged, token<seq<one<'|'>, not_at<one<'=', '|'>>>>> {};
struct strong_summands : plus<mark<'+', '+'>, parallel> {};
struct strong_sum : seq<parallel, opt<strong_summands>> {};
struct process : list<strong_sum, mark<'+'>> {};

struct formula;
struct unary_formula;
struct other_actions : seq<open_brace, mark<'-'>, opt<list<action, comma>>, token<close_brace>> {};
struct label : sor<action, other_actions, actions, token<upper_name>> {};
struct listed_labels : opt<list<label, comma>> {};
struct other_labels : seq<mark<'-'>, opt<list<label, comma>>> {};
struct labels : sor<other_labels, listed_labels> {};
struct weak_diamond : seq<rep<2, mark<'<'>>, labels, rep<2, mark<'>'>>, unary_formula> {};
struct weak_box : seq<rep<2, mark<'['>>, labels, rep<2, mark<']'>>, unary_formula> {};
struct diamond : seq<mark<'<'>, labels, mark<'>'>, unary_formula> {};
struct box : seq<open_square, labels, token<close_square>, unary_formula> {};
struct negation : seq<sor<mark<'~'>, key_not>, unary_formula> {};
struct binding : seq<open_round, token<upper_name>, dot, formula, token<close_round>> {};
struct least : seq<keyword<TAO_PEGTL_STRING("min")>, binding> {};
struct greatest : seq<keyword<TAO_PEGTL_STRING("max")>, binding> {};
struct other_argument : seq<mark<'-'>, opt<label>> {};
struct prop_argument
    : sor<seq<action, end_of_argument>, other_argument, other_actions, actions, formula> {};
/// `T` and `F` are props that are defined already.
struct prop_call : seq<token<upper_name>, opt<in_round<prop_argument>>> {};
struct group : seq<open_round, formula, token<close_round>> {};
struct unary_formula
    : sor<weak_diamond, weak_box, diamond, box, negation, least, greatest, prop_call, group> {};
struct all_formulas : list<unary_formula, sor<mark<'&'>, key_and>> {};
struct any_formula : list<all_formulas, sor<mark<'|'>, key_or>> {};
struct formula : list<any_formula, mark<'=', '>'>> {};

template <typename... Words>
struct one_of : seq<sor<seq<Words, not_at<name_letter>>...>> {};

/// The short words date from when binding and printing were two commands.
struct agent_word
    : one_of<TAO_PEGTL_STRING("agent"), TAO_PEGTL_STRING("bi"), TAO_PEGTL_STRING("pi")> {};
struct set_word
    : one_of<TAO_PEGTL_STRING("set"), TAO_PEGTL_STRING("basi"), TAO_PEGTL_STRING("pasi"),
             TAO_PEGTL_STRING("bpsi"), TAO_PEGTL_STRING("ppsi")> {};
struct relabel_word : one_of<TAO_PEGTL_STRING("relabel")> {};
struct prop_word
    : one_of<TAO_PEGTL_STRING("prop"), TAO_PEGTL_STRING("bpi"), TAO_PEGTL_STRING("ppi")> {};

struct action_parameter : token<lower_name> {};
struct modality_parameter : token<lower_name> {};
struct parameters : opt<in_round<sor<action_parameter, token<upper_name>>>> {};
struct prop_parameters : opt<in_round<sor<modality_parameter, token<upper_name>>>> {};
struct agent_definition : seq<token<agent_word>, token<upper_name>, parameters, equals, process> {};
struct set_definition : seq<token<set_word>, token<upper_name>, equals, actions> {};
struct relabel_definition : seq<token<relabel_word>, token<upper_name>, equals, relabelling> {};
struct prop_definition
    : seq<token<prop_word>, token<upper_name>, prop_parameters, equals, formula> {};

struct end_of_command : at<sor<one<';'>, eof>> {};
template <typename... Parts>
struct with_or_without_parentheses
    : sor<seq<open_round, Parts..., token<close_round>, end_of_command>, seq<Parts...>> {};

struct comparing_word
    : one_of<TAO_PEGTL_STRING("strongeq"), TAO_PEGTL_STRING("eq"), TAO_PEGTL_STRING("cong"),
             TAO_PEGTL_STRING("branchingeq"), TAO_PEGTL_STRING("mayeq"), TAO_PEGTL_STRING("maypre"),
             TAO_PEGTL_STRING("dfstrong"), TAO_PEGTL_STRING("dfweak"), TAO_PEGTL_STRING("dftrace"),
             TAO_PEGTL_STRING("df"), TAO_PEGTL_STRING("musteq"), TAO_PEGTL_STRING("mustpre"),
             TAO_PEGTL_STRING("testeq"), TAO_PEGTL_STRING("testpre"), TAO_PEGTL_STRING("pre"),
             TAO_PEGTL_STRING("diveq"), TAO_PEGTL_STRING("min")> {};
struct checking_word : one_of<TAO_PEGTL_STRING("checkprop"), TAO_PEGTL_STRING("cp")> {};
struct inspecting_word : one_of<TAO_PEGTL_STRING("deadlocks"), TAO_PEGTL_STRING("fd"),
                                TAO_PEGTL_STRING("stable"), TAO_PEGTL_STRING("size")> {};
struct reading_word : one_of<TAO_PEGTL_STRING("input")> {};
struct bare_path : plus<not_at<space>, not_one<';', '"', '(', ')', '*'>> {};
struct known_command
    : sor<seq<token<comparing_word>, with_or_without_parentheses<process, opt<comma>, process>>,
          seq<token<checking_word>, with_or_without_parentheses<process, opt<comma>, formula>>,
          seq<token<inspecting_word>, with_or_without_parentheses<process>>,
          seq<token<reading_word>, with_or_without_parentheses<token<sor<quoted, bare_path>>>>> {};

/// Any other command is kept by its name and the name that follows, which it may bind. The rest of
/// it is passed over.
struct other_command : seq<not_at<sor<comparing_word, checking_word, inspecting_word, reading_word,
                                      seq<sor<agent_word, set_word, relabel_word, prop_word>, gap,
                                          not_at<opt<token<upper_name>>, end_of_command>>>>,
                           token<lower_name>, opt<opt<open_round>, at<upper>, upper_name>,
                           star<sor<quoted, star_comment, not_one<';'>>>> {};

struct statement : sor<agent_definition, set_definition, relabel_definition, prop_definition,
                       known_command, other_command> {};
struct script : statements<statement> {};

/// On a command line, a query may also be a command, or have a formula in this spelling.
struct satisfaction : seq<process, mark<'|', '='>, formula> {};
struct query : seq<gap, sor<known_command, satisfaction>, opt<mark<';'>>, end_of_text> {};

}  // namespace ccs::grammar::workbench
