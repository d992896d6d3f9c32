#pragma once

#include "network/population.hpp"
#include "network/run.hpp"

namespace ccs {

/// A state of a population with each component in its place. It turns the steps of the population
/// into those of the process: of alike components, the leftmost moves.
class Lineup {
public:
    explicit Lineup(Population& population);

    RunStep take(const Population::Step& step);

    bool operator==(const Lineup& other) const { return leaves_ == other.leaves_; }

private:
    struct Place {
        std::size_t leaf;
        std::size_t index;
        Stretch stretch;
    };

    [[nodiscard]] Place find(Token token, const Place* taken) const;

    Population* population_;
    std::vector<std::vector<Token>> leaves_;
};

}  // namespace ccs
