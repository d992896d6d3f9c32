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
    if (fairness != Fairness::none && space.network().has_forked()) {
        attribute_to_tags(lts);
        return;
    }
    system_.emplace(AttributedLts{lts, {}, space.generator().expanded()});
    for (const StepTables::Attributed& each : space.generator().attributed()) {
        system_->movers.push_back(each.movers);
    }
}

void Attribution::attribute_to_tags(const Lts& lts) {
    Program& program = space_.program();
    Terms& terms = program.terms;
    const std::size_t known = space_.known();
    AttributedLts& system = system_.emplace(AttributedLts{tagged_, {}});
    SequenceNumbering<std::uint32_t> labels(terms.budget());
    tagged_.labels.clear();
    const auto term_of = [&](State state) { return program.unfolder.settle(space_.term(state)); };
    // Each is a state of the space followed by its tags. Steps into the unexplored part go to one
    // last state, which is numbered when the search is over.
    SequenceNumbering<std::uint32_t> states(terms.budget());
    std::vector<std::uint32_t> key(1 + terms.width(term_of(lts.initial)));
    std::iota(key.begin() + 1, key.end(), 0);
    states.number(key);
    std::vector<Inference> derivations;
    for (std::uint32_t next = 0; next < states.size() && known != 0; ++next) {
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
            const std::array its_tags = {tags[movers[0]],
                                         movers[1] == none ? none : tags[movers[1]]};
            const Label tagged(
                labels.number(std::array<std::uint32_t, 3>{edge.label, its_tags[0], its_tags[1]}));
            if (tagged == system.movers.size()) {
                system.movers.push_back(its_tags);
                tagged_.labels.push_back(lts.labels[edge.label]);
            }
            tagged_.edges.push_back(
                {tagged, edge.target < known ? State(states.number(key)) : no_state});
            positions_.push_back(movers);
        }
        tagged_.close_state();
    }
    system.known = tagged_.size();
    tagged_.close_state();
    for (Edge& edge : tagged_.edges) {
        edge.target = edge.target == no_state ? State(system.known) : edge.target;
    }
}

Trace Attribution::narrate(const std::vector<std::uint32_t>& run) const {
    Narrator narrator(space_.program(), space_.process());
    Trace steps;
    State state;
    for (const std::uint32_t index : run) {
        const Edge edge = system_->lts.edges[index];
        std::optional<Focus> movers;
        if (!system_->movers.empty()) {
            const Positions at = positions_.empty()
                                     ? space_.positions(state, system_->movers[edge.label])
                                     : positions_[index];
            movers = {Stretch{at[0], 1}, at[1] == none ? Stretch() : Stretch{at[1], 1}};
        }
        state = origin(edge.target);
        steps.push_back(
            narrator.follow(system_->lts.labels[edge.label].text(), space_.term(state), movers));
    }
    return steps;
}

}  // namespace ccs
