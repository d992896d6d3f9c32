#pragma once

#include "grammar/model.hpp"

// Proofs. A process ends where the next thing cannot continue it, so no statement needs a `;`.

namespace ccs::grammar {

struct process_variables : seq<list<declared_name, comma>, colon> {};
struct variable_range : seq<variable, key_in, domain, gap> {};
struct quantifier
    : seq<not_at<prefix>, key_forall, sor<process_variables, seq<variable_range, colon>>> {};
/// The book writes the congruence as `=`.
struct equality : seq<process, equals, process> {};
struct theorem : seq<star<quantifier>, sor<plain_query, equality>> {};

struct braces : seq<one<'{'>, star<sor<not_one<'{', '}'>, braces>>, close_brace> {};
struct reason : seq<braces> {};
struct step_sign : sor<two<'~'>, two<'='>, one<'~', '='>> {};
/// The book writes the sign on both sides of a reason.
struct proof_step : seq<token<step_sign>, opt<token<reason>, opt<token<step_sign>>>, process,
                        opt<token<reason>>> {};
struct derivation : seq<process, star<proof_step>> {};

struct proof_heading : seq<not_at<prefix>, key<TAO_PEGTL_STRING("prove")>, theorem> {};
struct proof_name : seq<key_let, declared_name, parameters, defined_as, process> {};
struct shared_restriction
    : seq<key<TAO_PEGTL_STRING("restrict")>, key<TAO_PEGTL_STRING("compositions")>,
          key<TAO_PEGTL_STRING("by")>, restricted> {};
/// What the prompt says under a proof, which is easily copied with it.
struct proof_footer : seq<TAO_PEGTL_STRING("Proved in "), until<eolf>, gap> {};

struct proof_statement : sor<proof_heading, quantifier, proof_name, seq<key_let, variable_range>,
                             shared_restriction, proof_footer, derivation> {};
/// Steps at the start go on from a term that is known.
struct proof
    : seq<gap, star<proof_step>, star<semicolon>, until<eof, proof_statement, star<semicolon>>> {};

}  // namespace ccs::grammar
