#include "evidence/attribution.hpp"

#include <algorithm>
#include <numeric>

#include "terms/print.hpp"

namespace ccs {
namespace {

/// The tags after a move in which each mover becomes as many components as `widths` says.
std::vector<std::uint32_t> retagged(std::span<const std::uint32_t> tags, const Positions& movers,
                                    const Positions& widths) {
    std::vector<std::uint32_t> result;
    for (std::uint32_t position = 0; position < tags.size(); ++position) {
        const std::uint32_t width = position == movers[0]   ? widths[0]
                                    : position == movers[1] ? widths[1]
                                                            : 1;
        for (std::uint32_t part = 0; part < width; ++part) {
            result.push_back(part == 0 ? tags[position] : none);
        }
    }
    std::uint32_t free = 0;
    for (std::uint32_t& tag : result) {
        while (tag == none && std::ranges::find(result, free) != result.end()) {
            ++free;
        }
        tag = tag == none ? free : tag;
    }
    return result;
}

}  // namespace

Attribution::Attribution(StateSpace& space, Fairness fairness) : space_(space) {
    const Lts& lts = space.generator().explored();
    system_.known = space.generator().expanded();
    if (fairness == Fairness::none) {
        system_.lts = copy_of(lts, space.program().terms.budget());
        return;
    }
    system_.lts.labels = lts.labels;
    if (space.network().has_forked()) {
        attribute_to_tags();
    } else {
        attribute_to_network();
    }
}

void Attribution::attribute_to_network() {
    Generator& generator = space_.generator();
    for (State state; state < generator.states(); ++state) {
        for (const Generator::Movers& move :
             state < system_.known ? generator.movers(state) : std::vector<Generator::Movers>()) {
            space_.program().terms.budget().spend(4);
            system_.lts.edges.push_back(move.edge);
            system_.movers.push_back(move.components);
        }
        check_transitions(system_.lts.edges.size());
        system_.lts.close_state();
    }
}

void Attribution::attribute_to_tags() {
    Program& program = space_.program();
    Terms& terms = program.terms;
    const Lts& lts = space_.generator().explored();
    const auto term_of = [&](State state) { return program.unfolder.settle(space_.term(state)); };
    // Each is a state of the space followed by its tags. Steps into the unexplored part go to one
    // last state, which is numbered when the search is over.
    SequenceNumbering<std::uint32_t> states(terms.budget());
    std::vector<std::uint32_t> key(1 + terms.width(term_of(lts.initial)));
    std::iota(key.begin() + 1, key.end(), 0);
    states.number(key);
    std::vector<Inference> derivations;
    for (std::uint32_t next = 0; next < states.size() && system_.known != 0; ++next) {
        terms.budget().check_states(states.size());
        const State state(states[next][0]);
        const std::vector<std::uint32_t> tags(states[next].begin() + 1, states[next].end());
        origins_.push_back(state);
        derivations.clear();
        for (const Move& move :
             program.rules.ground(program.rules.moves(term_of(state), &derivations))) {
            const std::string label = print(terms, move.action);
            const Process target = program.unfolder.settle(move.target);
            const Edge edge = *std::ranges::find_if(lts.out(state), [&](const Edge& each) {
                return lts.labels[each.label].text() == label && term_of(each.target) == target;
            });
            const Participants who = participants(terms, derivations, move);
            const Positions movers = positions_of(who);
            key = retagged(tags, movers, widths_after(program, who, tags.size(), target));
            key.insert(key.begin(), edge.target);
            system_.lts.edges.push_back(
                {edge.label, edge.target < system_.known ? State(states.number(key)) : no_state});
            system_.movers.push_back({tags[movers[0]], movers[1] == none ? none : tags[movers[1]]});
            positions_.push_back(movers);
        }
        system_.lts.close_state();
    }
    system_.known = system_.lts.size();
    system_.lts.close_state();
    for (Edge& edge : system_.lts.edges) {
        edge.target = edge.target == no_state ? State(system_.known) : edge.target;
    }
}

Trace Attribution::narrate(const std::vector<std::uint32_t>& run) const {
    Narrator narrator(space_.program(), space_.process());
    Trace steps;
    State state;
    for (const std::uint32_t index : run) {
        const Edge edge = system_.lts.edges[index];
        std::optional<Positions> movers;
        if (!system_.movers.empty()) {
            movers = positions_.empty() ? space_.positions(state, system_.movers[index])
                                        : positions_[index];
        }
        state = origins_.empty() ? edge.target : origins_[edge.target];
        steps.push_back(
            narrator.follow(system_.lts.labels[edge.label].text(), space_.term(state), movers));
    }
    return steps;
}

}  // namespace ccs
