#include "network/lineup.hpp"

#include <stdexcept>

namespace ccs {

Lineup::Lineup(Population& population) : population_(&population) {
    for (std::size_t leaf = 0; leaf < population.network().size(); ++leaf) {
        leaves_.push_back(population.parts(population.initial(leaf)));
    }
}

Lineup::Place Lineup::find(Token token, const Place* taken) const {
    const Terms& terms = population_->network().program().terms;
    std::uint32_t position = 0;
    for (std::size_t leaf = 0; leaf < leaves_.size(); ++leaf) {
        for (std::size_t index = 0; index < leaves_[leaf].size(); ++index) {
            const std::uint32_t width = terms.width(population_->term(leaves_[leaf][index]));
            if (leaves_[leaf][index] == token &&
                (taken == nullptr || taken->stretch.first != position)) {
                return {leaf, index, {position, width}};
            }
            position += width;
        }
    }
    throw std::logic_error("a run of the reduced system is not one of the process");
}

RunStep Lineup::take(const Population::Step& step) {
    std::vector<std::pair<Place, Token>> changes = {
        {find(step.movers[0], nullptr), step.targets[0]}};
    Focus movers = {changes[0].first.stretch};
    if (step.movers[1] != no_token) {
        const Place partner = find(step.movers[1], &changes[0].first);
        movers[1] = partner.stretch;
        // The one on the right changes first, so that the other keeps its index.
        changes.emplace(movers[1].first > movers[0].first ? changes.begin() : changes.end(),
                        partner, step.targets[1]);
    }
    for (const auto& [place, target] : changes) {
        std::vector<Token>& leaf = leaves_[place.leaf];
        const std::vector<Token>& parts = population_->parts(target);
        leaf.insert(leaf.erase(leaf.begin() + static_cast<std::ptrdiff_t>(place.index)),
                    parts.begin(), parts.end());
    }
    TermNetwork& network = population_->network();
    std::vector<Term> leaves;
    std::vector<Term> operands;
    for (const std::vector<Token>& leaf : leaves_) {
        operands.clear();
        for (const Token token : leaf) {
            operands.push_back(population_->term(token));
        }
        leaves.push_back(network.program().terms.join(Kind::parallel, operands));
    }
    return {network.label(step.label), network.topology().assemble(leaves), movers};
}

}  // namespace ccs
