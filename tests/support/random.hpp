#pragma once

#include <random>
#include <string>
#include <vector>

#include "lts/lts.hpp"

namespace ccs::test {

/// Seeded random systems and texts. The same seed gives the same on every platform.
class Random {
public:
    explicit Random(unsigned seed) : engine_(seed) {}

    std::size_t below(std::size_t bound) { return engine_() % bound; }
    bool one_in(std::size_t chances) { return below(chances) == 0; }
    std::string pick(const std::vector<std::string>& choices) {
        return choices[below(choices.size())];
    }

    /// Up to `most_states` states over tau, a, b and c, of varying density.
    Lts lts(std::size_t most_states);
    /// The system with a few edges added, dropped or stretched, so that the two are often related.
    Lts mutated(const Lts& lts);

    /// A pure process over a, b and c. It calls the names in `callees`, but only after a prefix.
    std::string process(int depth, const std::vector<std::string>& callees = {},
                        bool is_guarded = false);
    /// A process with values, channel families and patterns, in which `x` may be free.
    std::string value_process(int depth, bool has_variable = false, bool is_guarded = false);
    /// Finite-state definitions of A, B, C and V(x).
    std::string definitions();
    /// These processes composed, with restrictions and relabellings at random places.
    std::string network(std::size_t components);
    /// A closed formula over a, b and tau.
    std::string formula(int depth, const std::vector<std::string>& variables = {});

private:
    std::string action();
    std::string scope();
    std::string number(bool has_variable);
    std::string sequential(int depth, bool is_guarded);

    std::mt19937 engine_;
};

/// A sanitizer slows a test down about fifteen times, so the few that only show scale are skipped.
#ifdef CCS_SANITIZED
inline constexpr bool is_sanitized = true;
#else
inline constexpr bool is_sanitized = false;
#endif

/// `CCS_SEEDS=100` runs a hundred times as many.
unsigned seeds(unsigned usual);

/// A random system with the label of the tick in place of `b`.
Lts with_ticks(Lts lts);

/// A model whose process `name` is the system.
std::string as_model(const Lts& lts, const std::string& name);

}  // namespace ccs::test
