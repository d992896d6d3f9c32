// Files, limits, .aut text and clusters.
#include "render/wording/wording.hpp"

namespace ccs {
namespace {

constexpr auto system_table = std::to_array<Wording>({
    {Say::nothing, ""},
    {Say::too_many_errors, "there may be more mistakes; the search stops at {}"},
    {Say::verbatim, "{}"},
    {Say::stack_limit, "a term is nested too deeply for the stack (ulimit -s)"},
    {Say::did_you_mean, "did you mean '{}'?"},
    {Say::interrupted, "interrupted"},
    {Say::after_progress, " after {:count state} and {:count transition}"},
    {Say::interrupted_after, "interrupted{}"},
    {Say::memory_limit,
     "the memory limit of {:bytes} was reached{} ({:--max-memory|the container's limit, which "
     "--max-memory cannot lift})"},
    {Say::state_limit, "the limit of {:count state} was reached (--max-states)"},
    {Say::domain_limit, "{} has more than {:count value} (--max-domain)"},
    {Say::component_limit, "a state has more than {:count component} (--max-components)"},
    {Say::too_much_work, "it takes too much work"},
    {Say::no_files_to_read, "cannot read '{}': there are no files here"},
    {Say::no_files_to_write, "cannot write '{}': there are no files here"},
    {Say::no_graphviz_here, "there is no Graphviz here; write the graph as DOT text"},
    {Say::reading, "reading"},
    {Say::aut_expected_transition, "expected a transition such as (0, \"a\", 1)"},
    {Say::aut_expected_bracket, "expected ')' at the end of the transition"},
    {Say::aut_three_parts, "expected three parts: (source, label, target)"},
    {Say::aut_random_target,
     "the target gives probabilities, and probabilistic systems are not supported"},
    {Say::aut_no_state_number, "the {:source|target} is not a state number"},
    {Say::aut_no_label, "the label is missing"},
    {Say::aut_open_quote, "the label has no closing quote"},
    {Say::aut_large_number, "the state number {} is too large"},
    {Say::aut_no_state, "there is no state {}: the header gives {:count state}, numbered from 0"},
    {Say::aut_empty, "'{}' is empty: an .aut file starts with a header such as des (0, 5, 4)"},
    {Say::aut_states_unmentioned,
     "the header gives {:count state}, but only {:grouped} are mentioned; these are numbered "
     "anew"},
    {Say::aut_quoted_i, "the quoted label \"i\" is read as visible; use --tau i to make it silent"},
    {Say::aut_random_start,
     "the initial state gives probabilities, and probabilistic systems are not supported"},
    {Say::aut_expected_header, "expected a header des (initial state, transitions, states)"},
    {Say::aut_no_initial_state, "the initial state {} is not one of the {:count state}"},
    {Say::aut_wrong_count, "the header gives {:count transition}, but the file has {:grouped}"},
    {Say::aut_cut_short, "{}: it seems to be cut short"},
    {Say::writing, "writing"},
    {Say::too_many_transitions,
     "the system has more than 4,294,967,294 transitions, the most there can be"},
    {Say::multi_action_spellings,
     "\"{}\" differs from \"{}\"{} only in the {:order|spacing} of its parts; they are read as "
     "different actions, though mCRL2 takes them for one"},
    {Say::in_file, " in {}"},
    {Say::likewise_others, "{} (likewise {:count other label})"},
    {Say::cannot_write_output, "cannot write standard output: {}"},
    {Say::cannot_write, "cannot write '{}': {}"},
    {Say::cannot_read, "cannot read '{}': {}"},
    {Say::graphviz_setup, "cannot prepare for Graphviz: {}"},
    {Say::graphviz_missing,
     "cannot run Graphviz's 'dot' ({}). Install the package graphviz, or write the graph as "
     "DOT text with --format dot"},
    {Say::graphviz_failed, "Graphviz failed: {}"},
    {Say::standard_output_lost, "cannot write standard output: {}"},
    {Say::tau_without_aut, "--tau '{}' has no effect, since no .aut file is read"},
    {Say::tau_unmatched, "--tau '{}' matches no label of {:list or}"},
    {Say::on_rank, "on rank {1}, {0}"},
    {Say::rank_full, "there are more than {:count state}, the most that one rank can hold"},
    {Say::too_many_labelled_states, "the states and the labels together need more than 64 bits"},
    {Say::past_32_bits, "it cannot number so many"},
    {Say::quotient_too_large,
     "the quotient has {:count state} and {:count transition}, too many for one machine: {}"},
    {Say::cluster_lacks_fairness,
     "ccs-cluster cannot decide a claim that needs fairness; use ccs-check"},
    {Say::cluster_generated,
     "generated in {2:part|full} on {3:count rank}: {0:count state}, {1:count transition}; the "
     "fullest rank has {4:count state}; {5:count byte} sent"},
    {Say::cluster_reduced, "{}; the {} quotient has {:count state}, {:count transition}"},
});

}  // namespace

std::span<const Wording> system_wording() {
    return system_table;
}

}  // namespace ccs
