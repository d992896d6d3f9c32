#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "ccs/relation.hpp"
#include "equiv/inclusion.hpp"
#include "equiv/signatures.hpp"

namespace ccs {

/// A relation's row in the table.
struct RelationInfo {
    Relation relation;
    std::string_view name;
    /// Its own sign in a query, if it has one.
    std::string_view sign = {};
    /// Which moves count: `strong`, `branching` or `weak`.
    Observation observation;
    bool sees_divergence = false;
    /// A first silent step must be answered by at least one.
    bool is_rooted = false;
    /// A bisimilarity that implies the relation and is kept by `|`, restriction and relabelling.
    /// Systems and their parts may be reduced by it.
    Relation reduction;
    /// How a preorder is decided. Null for a bisimilarity, which partition refinement decides.
    Inclusion (*inclusion)(const InclusionProblem&, Budget&) = nullptr;
    /// The relations that follow from it directly.
    std::vector<Relation> implies = {};
    /// For one that does not see time: the one that it is where there is none.
    std::optional<Relation> timed = {};
    /// Whether `--spectrum` has it. It has an untimed one only for timed processes.
    bool is_in_spectrum = true;
};

/// Each comes before those that it implies.
[[nodiscard]] std::span<const RelationInfo> all_relations();
[[nodiscard]] const RelationInfo& info_of(Relation relation);

[[nodiscard]] inline bool is_preorder(Relation relation) {
    return info_of(relation).inclusion != nullptr;
}
[[nodiscard]] inline bool sees_divergence(Relation relation) {
    return info_of(relation).sees_divergence;
}
[[nodiscard]] inline bool is_rooted(Relation relation) {
    return info_of(relation).is_rooted;
}
[[nodiscard]] inline bool hides_time(Relation relation) {
    return info_of(relation).timed.has_value();
}
/// Whether silent steps are abstracted from.
[[nodiscard]] inline bool is_weak(Relation relation) {
    return info_of(relation).observation != Observation::strong;
}

/// "P ~[weak] Q", or "P <=[trace] Q" for a preorder.
[[nodiscard]] std::string relation_query(const std::string& left, Relation relation,
                                         const std::string& right);

[[nodiscard]] std::vector<std::string> relation_names(bool with_preorders = true);

}  // namespace ccs
