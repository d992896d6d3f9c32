#include "network/population.hpp"

#include <algorithm>
#include <cmath>
#include <map>

namespace ccs {

Population::Population(Program& program, Process process)
    : Tokens(program, process, Topology::Leaves::pooled), budget_(program.terms.budget()) {}

Token Population::initial(std::size_t leaf) {
    return token(network().topology().first_sibling(leaf), network().topology().initial(leaf));
}

Multiset Population::initial() {
    Multiset state;
    for (std::size_t leaf = 0; leaf < network().size(); ++leaf) {
        add(initial(leaf), state);
    }
    return state;
}

void Population::list_steps(const Multiset& state, std::vector<Step>& out) {
    out.clear();
    for (const std::uint64_t entry : state) {
        moves(token_of(entry));
    }
    listeners_.resize(network().wires());
    for (const std::uint64_t entry : state) {
        for (const Wire wire : moves(token_of(entry)).listens) {
            listeners_[wire].push_back(entry);
        }
    }
    for (const std::uint64_t entry : state) {
        const Token mover = token_of(entry);
        for (const Offer& offer : moves(mover).offers) {
            if (offer.message == no_message) {
                out.push_back(
                    {offer.label, offer.end, {mover, no_token}, {Token(offer.target), no_token}});
                continue;
            }
            for (const std::uint64_t other : listeners_[offer.end / 2]) {
                if (other == pack(mover, 1)) {
                    continue;
                }
                for (const Token target : answers(token_of(other), offer.message)) {
                    out.push_back(
                        {tau, offer.end, {mover, token_of(other)}, {Token(offer.target), target}});
                }
            }
        }
    }
    for (const std::uint64_t entry : state) {
        for (const Wire wire : moves(token_of(entry)).listens) {
            listeners_[wire].clear();
        }
    }
    budget_.spend(2 + state.size() + out.size());
}

void Population::add(Token whole, Multiset& state) {
    const std::vector<Token>& added = parts(whole);
    for (const Token part : added) {
        const auto place = std::ranges::lower_bound(state, pack(part, 0));
        if (place != state.end() && token_of(*place) == part) {
            ++*place;
        } else {
            state.insert(place, pack(part, 1));
        }
    }
    if (added.size() > 1) {
        std::uint64_t components = 0;
        for (const std::uint64_t entry : state) {
            components += low_half(entry);
        }
        budget_.check_components(components);
    }
}

void Population::take(const Step& step, Multiset& state) {
    const std::size_t movers = step.mover_count();
    for (const Token mover : std::span(step.movers).first(movers)) {
        const auto place = std::ranges::lower_bound(state, pack(mover, 0));
        if (low_half(--*place) == 0) {
            state.erase(place);
        }
    }
    for (const Token target : std::span(step.targets).first(movers)) {
        add(target, state);
    }
    budget_.spend(1 + state.size() / 16);
}

double Population::arrangements(const Multiset& state) const {
    // Only tokens that have twins are counted, since the others may be one of a kind.
    std::map<std::size_t, double> totals;
    double ways = 0;
    for (const std::uint64_t entry : state) {
        if (low_half(entry) > 1) {
            totals[component(token_of(entry))] += low_half(entry);
            ways -= std::lgamma(low_half(entry) + 1);
        }
    }
    for (const auto& [component, total] : totals) {
        ways += std::lgamma(total + 1);
    }
    return ways / std::log(2);
}

}  // namespace ccs
