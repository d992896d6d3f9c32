#pragma once

#include <memory>
#include <optional>
#include <queue>

#include "engines/compositional/parts.hpp"
#include "engines/explicit/generator.hpp"
#include "equiv/relations.hpp"

namespace ccs {

/// Builds a system related to a network by minimising its parts before they are composed.
///
/// It works under a bound on the size of any one product, and raises the bound fourfold when it is
/// stuck. Under each bound it first tries all parts at once, since a ring can be small while every
/// piece of it, fed by an unknown neighbour, is huge. Then it merges pairs, cheapest first.
///
/// It works in small steps, so that a caller can run it in turn with plain generation.
class Composer {
public:
    /// `reduction` is strong, branching or divergence-preserving branching bisimilarity, or the
    /// congruence. `first_bound` is for tests.
    Composer(Network& network, Relation reduction, Budget& budget, std::size_t first_bound = 1024);

    void advance();
    [[nodiscard]] bool has_result() const { return result_.has_value(); }
    [[nodiscard]] bool has_given_up() const { return has_given_up_; }
    [[nodiscard]] Lts take() { return std::move(result_).value_or(Lts()); }

    /// The most states that any product had, finished or not.
    [[nodiscard]] std::size_t largest() const { return largest_; }
    [[nodiscard]] std::size_t products() const { return products_; }

private:
    struct Candidate {
        double cost;
        Parts::Index one;
        Parts::Index other;
        auto operator<=>(const Candidate&) const = default;
    };
    struct Attempt {
        Attempt(const Parts& parts, std::vector<Parts::Index> group, Budget& budget)
            : product(parts, std::move(group), budget), generator(product, budget) {}
        Product product;
        Generator generator;
    };

    void start_from_leaves();
    void choose_next();
    bool choose_pair();
    void continue_attempt();
    void propose_pairs_with(Parts::Index part);
    void conclude();
    void start_round(std::size_t bound);

    Relation reduction_;
    Budget& budget_;
    Leaves leaves_;
    std::size_t bound_;
    /// On the local states of a component. It rises when the composed system reaches the cut.
    std::size_t leaf_bound_;
    std::optional<Parts> parts_;
    /// Leaves that are still to be minimised.
    std::vector<Parts::Index> fresh_;
    std::priority_queue<Candidate, std::vector<Candidate>, std::greater<>> candidates_;
    std::size_t failures_ = 0;
    bool has_tried_all_ = false;
    bool has_tried_strangers_ = false;
    bool has_shrunk_ = false;
    std::unique_ptr<Attempt> attempt_;
    std::optional<Lts> result_;
    bool has_given_up_ = false;
    std::size_t largest_ = 0;
    std::size_t products_ = 0;
};

}  // namespace ccs
