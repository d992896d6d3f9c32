// Laws, proofs and their marking.
#include "render/wording/wording.hpp"

namespace ccs {
namespace {

constexpr auto proofs_table = std::to_array<Wording>({
    {Say::law_given, "given"},
    {Say::law_rearrange, "laws 1 and 2"},
    {Say::law_expansion, "expansion theorem"},
    {Say::law_unit, "0 | P = P"},
    {Say::law_definition, "definition"},
    {Say::law_evaluation, "evaluation of if, sum or par"},
    {Say::law_input_values, "an input is the sum over its values"},
    {Say::law_numbered, "law {}"},
    {Say::hint_check_instead, "ccs-check decides the query all the same"},
    {Say::proved, "Proved in {:count step}."},
    {Say::law_reorder, "| is commutative and associative"},
    {Say::law_scopes, "scopes that do the same to each channel"},
    {Say::law_equation, "equations above"},
    {Say::law_silent_loop, "silent loop"},
    {Say::law_unique_solution, "unique solution"},
    {Say::law_first_tau, "tau.P ~~ P"},
    {Say::law_guarded_tau, "a.(P | tau.Q) = a.(P | Q)"},
    {Say::law_whole_expansion, "expansion"},
    {Say::ways_of_summand, "{:list or}"},
    {Say::equation_of, "{:equation|equations} of {:list and}"},
    {Say::expansion_with, "expansion: {:|either }{:list or}"},
    {Say::component_number, "component {}"},
    {Say::communicates_with, "{} communicates with {} on {}"},
    {Say::communicates_via, "{} communicates via {}"},
    {Say::moves_silently, "{} moves silently"},
    {Say::other_ways, "{:count other way}"},
    {Say::loop_through, "silent loop through {:list and}"},
    {Say::others, "{:count other}"},
    {Say::section_names, "Names for the states."},
    {Say::section_minimal, "Both sides will be shown to solve these equations."},
    {Say::section_expansion, "The equations that expansion gives."},
    {Say::section_loops,
     "Milner's law for silent loops: if tau summands lead from each of some processes to "
     "each,\nthen each equals tau.E, where E is the sum of their other summands. It asks for "
     "equations\nthat no tau law went into, as those above are."},
    {Say::section_simplification,
     "Simplification. Where an equation is short and not recursive, its right side replaces its "
     "name."},
    {Say::section_solving,
     "The equations of the names that remain have another solution. With it put in, each right "
     "side\ncomes to the left."},
    {Say::for_equations, "The {:equation|equations} of {:list and}:"},
    {Say::section_uniqueness,
     "So these processes solve the equations, as the names do. There is only one solution, "
     "since:\n- "
     "the equations are sequential: each name stands only under prefixes and sums;\n- they are "
     "guarded: {:each name stands under a prefix|each name stands under a visible prefix|no row of "
     "tau summands leads from a name back to it}."},
    {Say::section_conclusion,
     "The conclusion.{:| No tau law has been used, so each = is a ~ too.}"},
    {Say::proof_limit, "the proof needs more than {:count step} (--max-proof)"},
    {Say::holds_but, "it holds, but {}"},
    {Say::proof_variables, "the product of the domains of a derivation"},
    {Say::not_provable, "only ==, ~~ and ~ have proofs"},
    {Say::law_undecided, "the laws do not prove it, and no small instance refutes it"},
    {Say::for_values, "For {:list and}:"},
    {Say::has_no_equation, "no equation has been proved for {}"},
    {Say::not_shown_to_solve,
     "{0} is not shown to solve the equation of {1}; that takes {0} = {2}, or else further pairs "
     "in the lines beside this one"},
    {Say::not_guarded,
     "the equation of {} is not guarded: it leads to a cycle with no visible action"},
    {Say::no_step_follows, "no step follows this term"},
    {Say::hint_step, "a step starts with '='"},
    {Say::step_without_term, "a step needs a term before it"},
    {Say::second_theorem, "a proof has only one theorem"},
    {Say::empty_proof, "there is no derivation to check"},
    {Say::empty_range, "this domain has no value, so nothing would be proved"},
    {Say::wrong_law, "this step is not by '{}', but by '{}'"},
    {Say::only_rearranged, "this step is not by '{0}': its two sides differ at most in order"},
    {Say::taken_as_remark, "the reason '{}' names no law, and is taken as a remark"},
    {Say::only_weak_equation,
     "a unique solution needs equations by =, and that of {} has a ~~ step; conclude an equation "
     "such as P = tau.Q first"},
    {Say::proof_too_coarse,
     "The proof does not show {}: it rests on {:a tau law, which does not keep ~|a ~~ step}."},
    {Say::put_for, "Put {} for {:list and}."},
    {Say::hint_declare, "'forall {0}:' makes it any process, and 'let {0} = ...' a name"},
    {Say::restriction_applies, "That is with the restriction by {}, as for each composition here."},

    {Say::with_changes, "with {:list and}"},
    {Say::no_change, "with no new component"},
    {Say::false_step, "this step is false"},
    {Say::false_and_unmet, "this step is false, and {}"},
    {Say::true_but_unmet, "this step is true, but a leap: {}"},
    {Say::unmet, "{}"},
    {Say::leap, "this step is true, but a leap: no single law gives it{:|. The steps in between:}"},
    {Say::undecided_step, "no single law gives this step, and whether it is true is unknown: {}"},
    {Say::proof_correct, "The proof is correct. In {:count step} it shows {}"},
    {Say::proof_faulty, "The proof is not correct: it has {:count faulty step} among {:grouped}."},
    {Say::proof_unfinished, "The proof is not complete: its steps are correct, but do not show {}"},
    {Say::proof_starts,
     "To prove: {}\nType '= TERM' for a step, or 'expand', or 'hint'; 'help proof' has the rest."},
    {Say::proof_done, "That proves the theorem, in {:count step}. 'save FILE' writes the proof."},
    {Say::proof_abandoned, "The proof is abandoned."},
    {Say::no_proof, "no proof is being written: type 'proof P == Q'"},
    {Say::no_hint, "the theorem has no proof; 'prove' says why"},
    {Say::nothing_to_hint, "There is nothing left to do."},
    {Say::hint_names, "These names will help, and are now defined:"},
    {Say::hint_steps, "{:Next, start a derivation:|Next:|These follow together, on one line:}"},
    {Say::usage_name, "expected: name NAME [on TERM]"},
    {Say::name_taken, "'{}' is already defined"},
    {Say::no_such_subterm, "the term has no part {}"},
    {Say::nothing_to_fold, "no part of the term is what '{}' stands for"},
    {Say::backwards_needs_result,
     "{} cannot be applied backwards {}; type '= TERM' with the result"},
    {Say::restriction_shared, "From here on, each composition is restricted by {}."},
    {Say::restriction_written, "From here on, each restriction is written out."},
});

}  // namespace

std::span<const Wording> proofs_wording() {
    return proofs_table;
}

}  // namespace ccs
