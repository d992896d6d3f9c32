#pragma once

#include <array>
#include <optional>
#include <vector>

#include "lts/lts.hpp"

namespace ccs {

enum class Fairness : std::uint8_t { none, weak, strong };

/// A system whose labels also say who makes a step, so several may have the same text.
struct AttributedLts {
    const Lts& lts;
    /// For each label, one or two components, the second perhaps `none`. Empty if nobody asks.
    std::vector<std::array<std::uint32_t, 2>> movers;
    /// The states from here on have moves that are not in `lts`.
    std::size_t known = SIZE_MAX;
};

/// A maximal run, as indices of edges. Without a loop it ends in a deadlock.
struct Lasso {
    std::vector<std::uint32_t> stem;
    std::vector<std::uint32_t> loop;
    /// The place in `stem` of the trigger that is never answered.
    std::size_t trigger = 0;
};

/// A fair maximal run on which a trigger has no later response; the stem is as short as can be.
/// `triggers` and `responses` select labels.
///
/// After the trigger such a run stays, without responses, in a strongly connected set of states.
/// The set is weakly fair if every component moves in it or is somewhere unable to. It is strongly
/// fair if every component that is able to move in it does; otherwise the states that enable the
/// neglected component are taken out, and what is left is searched again.
[[nodiscard]] std::optional<Lasso> find_starvation(const AttributedLts& system,
                                                   const std::vector<std::uint8_t>& triggers,
                                                   const std::vector<std::uint8_t>& responses,
                                                   Fairness fairness, Budget& budget);

}  // namespace ccs
