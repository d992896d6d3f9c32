#pragma once

#include <optional>
#include <vector>

#include "logic/fair_cycles.hpp"
#include "lts/lts.hpp"

namespace ccs {

/// A maximal run, as indices of edges. Without a loop it ends in a deadlock.
struct Lasso {
    std::vector<std::uint32_t> stem;
    std::vector<std::uint32_t> loop;
    /// The place in `stem` of the trigger that is never answered.
    std::size_t trigger = 0;
};

/// A fair maximal run on which a trigger has no later response; the stem is as short as can be.
/// `triggers` and `responses` select labels.
[[nodiscard]] std::optional<Lasso> find_starvation(const AttributedLts& system,
                                                   const std::vector<std::uint8_t>& triggers,
                                                   const std::vector<std::uint8_t>& responses,
                                                   Fairness fairness, Budget& budget);

/// Where `F until G` fails over the fair maximal runs: some such run never meets G, or leaves F
/// before it does.
class FairUntil {
public:
    /// `waits` has the states where G is false, and `breaks` those of them where F is false too.
    FairUntil(const AttributedLts& system, std::vector<bool> waits, std::vector<bool> breaks,
              Fairness fairness, Budget& budget);
    FairUntil(const FairUntil&) = delete;
    FairUntil& operator=(const FairUntil&) = delete;

    [[nodiscard]] bool fails(State state) const { return fails_[state]; }
    /// A run that shows it, with the shortest stem. Without a loop it ends in a deadlock, or where
    /// F is false.
    [[nodiscard]] Lasso run_from(State state);

private:
    [[nodiscard]] bool is_dead_end(State state) const;

    const AttributedLts& system_;
    Budget& budget_;
    std::vector<bool> waits_;
    std::vector<bool> breaks_;
    std::vector<std::uint8_t> nothing_barred_;
    FairCycles cycles_;
    std::vector<bool> fails_;
};

}  // namespace ccs
