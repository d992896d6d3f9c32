#pragma once

#include <string>
#include <vector>

#include "host/input.hpp"

#include "analysis/query.hpp"
#include "lts/lts.hpp"

namespace ccs {

/// A bisimulation, as the classes of an equivalence on states. A state is a process term, or for
/// two .aut files "left 3" or "right 0".
struct Witness {
    Relation relation = Relation::strong;
    std::string left;
    std::string right;
    std::vector<std::vector<std::string>> classes;
};

/// Whether a query is of a kind that has a bisimulation behind it.
[[nodiscard]] bool has_witness(const Query& query);

/// For a query that holds. It builds both state spaces in full.
[[nodiscard]] Witness witness_of(Program& program, const Query& query);
[[nodiscard]] Witness witness_of(const Lts& left, const Lts& right, Relation relation,
                                 Budget& budget);

inline constexpr int witness_version = 1;
[[nodiscard]] std::vector<Witness> read_witnesses(Input& input, Budget& budget);

}  // namespace ccs
