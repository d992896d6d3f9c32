#pragma once

#include <vector>

#include "network/tokens.hpp"

namespace ccs {

/// A state as how many there are of each token: a token packed with its count, sorted.
using Multiset = std::vector<std::uint64_t>;
[[nodiscard]] inline Token token_of(std::uint64_t entry) {
    return Token(high_half(entry));
}

/// A network in which it does not matter where an operand of a composition stands, since `|` is
/// commutative and associative under strong bisimilarity. Alike components are only counted, and
/// what a component forks joins its siblings.
class Population : public Tokens {
public:
    struct Step {
        Label label;
        /// That of the first mover, as in its `Offer`.
        std::uint32_t end;
        /// The sender first. The second may be `no_token`.
        std::array<Token, 2> movers;
        /// What each becomes, as a token that `parts` may take apart.
        std::array<Token, 2> targets;

        [[nodiscard]] std::size_t mover_count() const { return movers[1] == no_token ? 1 : 2; }
    };

    Population(Program& program, Process process);

    /// The token that a leaf of the topology starts as.
    Token initial(std::size_t leaf);
    Multiset initial();

    /// Replaces `out` by the steps of a state. Throws if the model has a fault there.
    void list_steps(const Multiset& state, std::vector<Step>& out);
    void take(const Step& step, Multiset& state);

    /// The logarithm, to base 2, of the number of ways to put the state's components in a row.
    [[nodiscard]] double arrangements(const Multiset& state) const;

private:
    void add(Token token, Multiset& state);

    Budget& budget_;

    /// By wire, while the steps of a state are listed: its entries that listen.
    std::vector<std::vector<std::uint64_t>> listeners_;
};

}  // namespace ccs
