#pragma once

#include <vector>

#include "equiv/signatures.hpp"

namespace ccs {

/// The moves of the bisimulation and simulation games on a system.
///
/// The system may be cut short. A state that has moves which are not in it has an edge with the
/// label `open`. Such a state may still attack with what it has, but an attack is not counted if
/// the defender's answers might be missing one. So a win for the attacker is certain.
class GameMoves {
public:
    GameMoves(const ObservedLts& observed, Label open = Label(none),
              bool is_divergence_undefined = false)
        : observed_(observed),
          open_(open),
          is_divergence_undefined_(is_divergence_undefined),
          finder_(observed) {}

    [[nodiscard]] const ObservedLts& observed() const { return observed_; }
    [[nodiscard]] bool is_weak() const { return observed_.observation != Observation::strong; }

    struct Options {
        /// Sorted by label.
        std::vector<Edge> moves;
        /// The labels under which moves may be missing; `tau` stands for all.
        std::vector<Label> unsure;

        [[nodiscard]] std::span<const Edge> under(Label label) const {
            return std::ranges::equal_range(moves, label, std::less<>(), &Edge::label);
        }
        [[nodiscard]] bool is_sure(Label label) const {
            return unsure.empty() ||
                   (unsure[0] != tau && !std::ranges::binary_search(unsure, label, std::less<>()));
        }
    };

    /// The weak moves of a state under weak observation, unless `single_steps`.
    Options options(State state, bool single_steps = false);
    /// Those of one side's moves with which it may attack the other. That is all, unless divergence
    /// is undefined: then the left's is no attack, and the right has none under a label before or
    /// after which the left can diverge.
    [[nodiscard]] std::vector<Edge> attacks(std::vector<Edge> moves, bool is_left,
                                            const Options& defender) const;

private:
    ObservedLts observed_;
    Label open_;
    bool is_divergence_undefined_;
    MoveFinder finder_;
};

/// Whether a state has the edge that marks it as cut short.
[[nodiscard]] bool is_open(const Lts& lts, State state, Label open);

}  // namespace ccs
