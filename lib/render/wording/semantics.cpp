// Faults while a model runs.
#include "render/wording/wording.hpp"

namespace ccs {
namespace {

constexpr auto semantics_table = std::to_array<Wording>({
    {Say::needs_itself, "'{}' is needed to work out its own definition"},
    {Say::expected_domain, "expected a type, a range, a set or a list, but the value is {}"},
    {Say::expected_single_value, "expected a single value to compare, but the value is {}"},
    {Say::hint_domain_is_no_value, "a domain is not a value; a list is both"},
    {Say::open_input, "the input {} is open to the environment, so '{}' needs a type"},
    {Say::hint_open_input, "write {} with a type or a range such as 0..3, or restrict the channel"},
    {Say::tuple_is_no_domain, "({}) is a tuple, not a domain"},
    {Say::product_hint, "for a product, make each part a domain, as {{1}} is"},
    {Say::hint_set_of_values, "for the set of these values, write {{{}}}"},
    {Say::tuple_mismatch, "{} takes a tuple of {:count part}, but the value is {}"},
    {Say::function_too_deep,
     "the function '{}' recurses more than {:count call} deep (--max-unfolding)"},
    {Say::wrong_value, "expected {}, but the value is {}"},
    {Say::a_tuple_or_list, "a tuple or a list"},
    {Say::index_out_of_range, "the index {} is out of range: {} has {:count part}"},
    {Say::slice_out_of_range, "the slice {}..{} is out of range: {} has {:count part}"},
    {Say::no_arm, "no arm of the case matches {}"},
    {Say::hint_last_arm, "an arm '_ => ...' takes all other values"},
    {Say::outside_domain, "the parameter '{}' of {} is {}, which is outside its domain {}"},
    {Say::composed_end, "'{}' is marked as an end, but is not one sequential component"},
    {Say::hint_end, "mark the components themselves"},
    {Say::division_by_zero, "division by zero"},
    {Say::opaque_inspected, "the result depends on a value that is not known"},
    {Say::overflow, "integer overflow: {} {} {} does not fit in 64 bits"},
    {Say::empty_list, "the empty list has no {}"},
    {Say::a_truth_value, "true or false"},
    {Say::coname_with_value, "a co-name stands for a channel that carries values, in {}"},
    {Say::hint_coname_with_value,
     "a value is sent with c!v and received with c?x, so give the channel without its "
     "apostrophe"},
    {Say::renamed_to_many, "{} cannot be renamed to {}, which is not one channel"},
    {Say::hint_same_domains, "a new name may have domains only if the old name has the same ones"},
    {Say::tau_renamed, "tau cannot be renamed to {}: it is not a channel"},
    {Say::hint_relabelling_order, "a relabelling is written [new/old]"},
    {Say::renamed_twice, "'{}' is renamed twice, to {} and to {}"},
    {Say::relabelling_grows,
     "the relabelling {} is applied again and again, and has given the channel '{}' more than "
     "{} indices"},
    {Say::tau_for_input,
     "tau was passed for a channel on which '{}' is received, in {}; pass a channel, and hide "
     "it with [tau/c]"},
    {Say::tau_for_guarded_input,
     "tau was passed for a channel whose input has this condition; pass a channel, and hide it "
     "with [tau/c]"},
    {Say::unguarded, "unguarded recursion: {}"},
    {Say::hint_guard, "put an action before one of these calls"},
    {Say::unguarded_limit,
     "unguarded recursion has not ended after {:count call} (--max-unfolding): {}"},
});

}  // namespace

std::span<const Wording> semantics_wording() {
    return semantics_table;
}

}  // namespace ccs
