#pragma once

#include <array>
#include <string>
#include <vector>

#include "ccs/relation.hpp"

namespace ccs {

struct RelationInfo {
    Relation relation;
    std::string_view name;
    /// "P and Q are ..." for a bisimilarity; for a preorder, what is compared.
    std::string_view phrase;
    /// A bisimilarity that implies the relation and is kept by `|`, restriction and relabelling.
    /// Systems and their parts may be reduced by it.
    Relation reduction;
};

inline constexpr auto relations = std::to_array<RelationInfo>({
    {Relation::strong, "strong", "strongly bisimilar", Relation::strong},
    {Relation::div_branching, "div-branching", "branching bisimilar with divergence",
     Relation::div_branching},
    {Relation::branching, "branching", "branching bisimilar", Relation::branching},
    {Relation::div_weak, "div-weak", "weakly bisimilar with divergence", Relation::div_branching},
    {Relation::congruence, "congruence", "observationally congruent", Relation::congruence},
    {Relation::weak, "weak", "weakly bisimilar", Relation::branching},
    {Relation::sim, "sim", "simulation", Relation::strong},
    {Relation::weak_sim, "weak-sim", "weak simulation", Relation::branching},
    {Relation::trace, "trace", "traces", Relation::strong},
    {Relation::failures_div, "failures-div", "failures and divergences", Relation::div_branching},
    {Relation::failures, "failures", "stable failures", Relation::div_branching},
    {Relation::weak_trace, "weak-trace", "weak traces", Relation::branching},
});

[[nodiscard]] constexpr const RelationInfo& info_of(Relation relation) {
    return relations.at(static_cast<std::size_t>(relation));
}
[[nodiscard]] constexpr bool is_preorder(Relation relation) {
    return relation >= Relation::sim;
}
[[nodiscard]] constexpr bool sees_divergence(Relation relation) {
    return info_of(relation).reduction == Relation::div_branching;
}
/// Whether silent steps are abstracted from.
[[nodiscard]] constexpr bool is_weak(Relation relation) {
    return info_of(relation).reduction != Relation::strong;
}

/// "P ~[weak] Q", or "P <=[trace] Q" for a preorder.
[[nodiscard]] std::string relation_query(const std::string& left, Relation relation,
                                         const std::string& right);

[[nodiscard]] std::vector<std::string> relation_names(bool with_preorders = true);

}  // namespace ccs
