#pragma once

#include "grammar/process.hpp"

// Programs with shared variables. An assignment is tried before the forms that start with a
// keyword, and a label before either, so `wait` can name a variable or a label.

namespace ccs::grammar {

struct block;

struct any_name : token<sor<lower_word, upper_word>> {};
struct becomes : mark<':', '='> {};
struct key_end : key<TAO_PEGTL_STRING("end")> {};
struct key_do : key<TAO_PEGTL_STRING("do")> {};
struct key_od : key<TAO_PEGTL_STRING("od")> {};
struct key_fi : key<TAO_PEGTL_STRING("fi")> {};
struct key_coend : key<TAO_PEGTL_STRING("coend")> {};
struct key_any : key<TAO_PEGTL_STRING("any")> {};
struct key_atomic : key<TAO_PEGTL_STRING("atomic")> {};
/// The book draws both of these as two upright bars.
struct bars : token<rep_min_max<1, 2, one<'|'>>> {};
struct next_arm : sor<seq<mark<'['>, mark<']'>>, bars> {};
struct key_elsif : key<sor<TAO_PEGTL_STRING("elsif"), TAO_PEGTL_STRING("elif")>> {};
struct closer : sor<key_end, key_od, key_fi, key_coend, key_else, key_elsif, next_arm> {};
/// Where one of these stands for a statement, an `end` is missing.
struct member_word
    : word<
          sor<TAO_PEGTL_STRING("process"), TAO_PEGTL_STRING("procedure"),
              TAO_PEGTL_STRING("monitor"), TAO_PEGTL_STRING("mesa"), TAO_PEGTL_STRING("program")>> {
};

// Declarations.

struct modifier
    : word<sor<TAO_PEGTL_STRING("safe"), TAO_PEGTL_STRING("binary"), TAO_PEGTL_STRING("fifo")>> {};
struct sort_of_variable : word<sor<TAO_PEGTL_STRING("var"), TAO_PEGTL_STRING("semaphore"),
                                   TAO_PEGTL_STRING("condition")>> {};
/// Several indices are one tuple.
struct indices : list<domain, comma> {};
struct declarator : seq<any_name, opt<open_square, indices, token<close_square>>> {};
struct typing : seq<not_at<becomes>, colon, domain> {};
struct any_initial : key_any {};
struct initial : seq<becomes, sor<any_initial, expression>> {};
struct declarators : seq<list<declarator, comma>, opt<typing>, opt<initial>> {};
struct declaration : seq<star<token<modifier>>, token<sort_of_variable>, list<declarators, comma>> {
};

// Statements.

struct place : seq<sor<selection, lower_word, upper_word>, gap,
                   star<not_at<next_arm>, open_square, indices, token<close_square>>> {};
struct any_value : seq<key_any, domain> {};
struct assignment : seq<place, becomes, sor<any_value, expression>> {};
struct label_name : token<sor<lower_word, upper_word, number>> {};
struct jump : seq<key<TAO_PEGTL_STRING("goto")>, label_name> {};
struct section_word
    : seq<opt<TAO_PEGTL_STRING("non"), opt<one<'-'>>>, TAO_PEGTL_STRING("critical")> {};
struct plain_word : word<sor<TAO_PEGTL_STRING("skip"), TAO_PEGTL_STRING("abort"), section_word>> {};
struct plain_statement
    : sor<seq<at<section_word>, token<plain_word>, opt<key<TAO_PEGTL_STRING("section")>>>,
          token<plain_word>> {};
struct awaiting : seq<key<TAO_PEGTL_STRING("await")>, expression> {};
struct asserting : seq<key<TAO_PEGTL_STRING("assert")>, expression> {};
struct acting : seq<key<TAO_PEGTL_STRING("action")>, action> {};
struct procedure_call : seq<not_at<sor<closer, member_word>>, sor<token<selection>, any_name>,
                            opt<open_round, opt<list<domain, comma>>, token<close_round>>> {};
/// Ben-Ari's `if B goto p1`.
struct jump_alone : seq<jump> {};
struct conditional_jump : seq<key_if, expression, jump_alone> {};
struct simple_statement
    : sor<seq<at<place, becomes>, assignment>, declaration, jump, plain_statement, awaiting,
          asserting, acting, seq<at<conditional_jump>, conditional_jump>, procedure_call> {};

struct guard_arrow : mark<'-', '>'> {};
struct guarded_arm : seq<expression, guard_arrow, block> {};
struct guarded_if : seq<key_if, list<guarded_arm, next_arm>, key_fi> {};
struct guarded_do : seq<key_do, list<guarded_arm, next_arm>, key_od> {};
struct alternatives;
struct further_if : seq<key_elsif, alternatives> {};
struct further_block : seq<further_if> {};
struct alternatives
    : seq<expression, key_then, block, opt<sor<further_block, seq<key_else, block>>>> {};
struct branching : seq<key_if, alternatives, sor<key_end, seq<at<key_fi>, key_fi>>> {};
struct loop_body : seq<key_do, block, sor<key_end, seq<at<key_od>, key_od>>> {};
struct while_loop : seq<key<TAO_PEGTL_STRING("while")>, expression, loop_body> {};
struct for_loop : seq<key<TAO_PEGTL_STRING("for")>, variable, key_in, domain,
                      opt<key<TAO_PEGTL_STRING("except")>, expression>, loop_body> {};
struct endless_loop : seq<key<TAO_PEGTL_STRING("loop")>,
                          opt<key<TAO_PEGTL_STRING("forever")>, not_at<colon>>, block, key_end> {};
struct atomic_block : seq<key_atomic, block, key_end> {};
struct region : seq<key<TAO_PEGTL_STRING("region")>, place, opt<key_when, expression>, loop_body> {
};
struct cobegin : seq<key<TAO_PEGTL_STRING("cobegin")>, list<block, bars>, key_coend> {};
struct compound_statement : sor<branching, guarded_if, guarded_do, while_loop, for_loop,
                                endless_loop, atomic_block, region, cobegin> {};
struct opening_word
    : word<sor<TAO_PEGTL_STRING("if"), TAO_PEGTL_STRING("do"), TAO_PEGTL_STRING("while"),
               TAO_PEGTL_STRING("for"), TAO_PEGTL_STRING("loop"), TAO_PEGTL_STRING("atomic"),
               TAO_PEGTL_STRING("region"), TAO_PEGTL_STRING("cobegin")>> {};

/// What may follow a statement that does not end in `end`, `fi`, `od` or `coend`.
struct at_separator : at<sor<semicolon, closer>> {};
struct instruction;
struct label_mark : seq<label_name, not_at<becomes>, colon> {};
struct labelled : seq<label_mark, sor<instruction, at<semicolon>, at<closer>>> {};
struct is_simple : sor<not_at<opening_word>, at<place, becomes>, at<conditional_jump>> {};
struct instruction
    : sor<seq<at<label_mark>, labelled>, seq<is_simple, simple_statement, at_separator>,
          seq<not_at<is_simple>, compound_statement>> {};
struct block : seq<star<semicolon>, star<instruction, star<semicolon>>> {};

// Processes, procedures and monitors.

struct process_range : seq<variable, key_in, domain> {};
struct process_ranges : opt<in_round<process_range>> {};
struct program_process
    : seq<key<TAO_PEGTL_STRING("process")>, any_name, process_ranges, block, key_end> {};
struct formal : seq<any_name, opt<typing>> {};
struct reference_formal : seq<key<TAO_PEGTL_STRING("var")>, any_name, opt<typing>> {};
struct formals
    : opt<open_round, opt<list<sor<reference_formal, formal>, comma>>, token<close_round>> {};
struct procedure : seq<key<TAO_PEGTL_STRING("procedure")>, any_name, formals, block, key_end> {};
struct monitor_member : sor<procedure, seq<declaration, at_separator>> {};
struct monitor : seq<opt<key<TAO_PEGTL_STRING("mesa")>>, key<TAO_PEGTL_STRING("monitor")>, any_name,
                     star<semicolon>, star<monitor_member, star<semicolon>>, key_end> {};
struct program_member : sor<program_process, monitor, monitor_member> {};
struct program_body : seq<star<semicolon>, star<program_member, star<semicolon>>, key_end> {};

}  // namespace ccs::grammar
