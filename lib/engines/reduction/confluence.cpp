#include "engines/reduction/confluence.hpp"

#include <algorithm>

namespace ccs {

Confluence::Confluence(Population& population)
    : population_(population),
      budget_(population.network().program().terms.budget()),
      steadiness_(population.network()),
      questions_(budget_) {}

const Future& Confluence::future(Token token) {
    if (future_of_.grow_to(token, none) == none) {
        futures_.push_back(future_of(population_.network(), population_.component(token),
                                     population_.term(token)));
        future_of_[token] = futures_.size() - 1;
    }
    return futures_[future_of_[token]];
}

void Confluence::note(const Population::Step& step) {
    for (std::size_t side = 0; side < step.mover_count(); ++side) {
        const std::uint32_t inherited = future_of_.grow_to(step.movers.at(side), none);
        std::uint32_t& its = future_of_.grow_to(step.targets.at(side), none);
        its = its == none ? inherited : its;
    }
}

bool Confluence::is_steady(Token token, std::uint32_t end, bool is_shared) {
    const std::uint64_t key = pack(2 * token + (is_shared ? 1 : 0), end);
    if (questions_.find(key) == none) {
        answers_.push_back(steadiness_.holds(population_.component(token), population_.term(token),
                                             end, is_shared));
    }
    return answers_[questions_.number(key)];
}

std::size_t Confluence::partners(const Multiset& state, Token token, std::uint32_t end) {
    const std::uint32_t other_end = end ^ 1U;
    const std::uint32_t family = population_.network().family_of(other_end);
    std::size_t count = 0;
    budget_.spend(state.size() / 2);
    for (const std::uint64_t entry : state) {
        const Future& theirs = future(token_of(entry));
        if (theirs.is_anything || std::ranges::binary_search(theirs.ends, other_end) ||
            std::ranges::binary_search(theirs.families, family)) {
            count += low_half(entry) - (token_of(entry) == token ? 1 : 0);
        }
    }
    return count;
}

bool Confluence::is_confluent(const Multiset& state, const std::vector<Population::Step>& steps,
                              const Population::Step& step) {
    const std::size_t movers = step.mover_count();
    const std::array ends = {step.end, step.end ^ 1U};
    // What is not steady by itself is not steady when shared, and that is quicker to see.
    for (std::size_t side = 0; side < movers; ++side) {
        if (!is_steady(step.movers.at(side), ends.at(side), false)) {
            return false;
        }
    }
    budget_.spend(steps.size() / 8);
    const auto is_rival = [&](const Population::Step& other) {
        return other.movers == step.movers && other.end == step.end && &other != &step;
    };
    if (std::ranges::any_of(steps, is_rival)) {
        return false;
    }
    for (std::size_t side = 0; side < movers && step.end != none; ++side) {
        const Token mover = step.movers.at(side);
        const bool is_shared = partners(state, mover, ends.at(side)) > movers - 1 ||
                               (movers == 2 && population_.network().is_open(Wire(step.end / 2)));
        if (is_shared && !is_steady(mover, ends.at(side), true)) {
            return false;
        }
    }
    return true;
}

const Population::Step* Confluence::find(const Multiset& state,
                                         const std::vector<Population::Step>& steps,
                                         const std::function<bool(Label)>& is_silent) {
    const auto found = std::ranges::find_if(steps, [&](const Population::Step& step) {
        budget_.spend();
        return is_silent(step.label) && is_confluent(state, steps, step);
    });
    return found == steps.end() ? nullptr : &*found;
}

}  // namespace ccs
