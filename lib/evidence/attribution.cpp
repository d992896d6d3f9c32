#include "evidence/attribution.hpp"

#include <algorithm>
#include <map>
#include <numeric>

#include "semantics/ends.hpp"
#include "semantics/time.hpp"
#include "terms/print.hpp"

namespace ccs {
namespace {

/// For each component that changes in a move, by its position, how many it becomes.
std::map<std::uint32_t, std::uint32_t> widths_after(Program& program, const Participants& who,
                                                    Process source, Process target) {
    const Terms& terms = program.terms;
    const auto width_of = [&](Process process) {
        return terms.width(program.unfolder.settle(process));
    };
    std::map<std::uint32_t, std::uint32_t> widths;
    for (const Process each :
         who.is_tick ? sequential_parts(terms, source) : std::vector<Process>()) {
        widths.emplace(widths.size(), width_of(after_tick(program.unfolder, each)));
    }
    // A receiver's target is still open, so the last mover's width is what the others leave over.
    std::uint32_t rest = terms.width(target) + who.movers.size() - terms.width(source);
    for (const Participants::Mover& mover : who.movers) {
        rest -= widths[mover.position] =
            &mover == &who.movers.back() ? rest : width_of(mover.target);
    }
    return widths;
}

/// The tags after a move in which each mover becomes as many components as `widths` says.
std::vector<std::uint32_t> retagged(std::span<const std::uint32_t> tags,
                                    const std::map<std::uint32_t, std::uint32_t>& widths) {
    std::vector<std::uint32_t> result;
    for (std::uint32_t position = 0; position < tags.size(); ++position) {
        const auto mover = widths.find(position);
        const std::uint32_t width = mover == widths.end() ? 1 : mover->second;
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

/// A sequence counts as one component, so nothing would be owed to those inside it.
void check_sequences(const TermNetwork& network) {
    const Terms& terms = network.program().terms;
    for (Local local = 0; local < network.known(0); ++local) {
        for (Process part : sequential_parts(terms, network.term(0, local))) {
            for (; terms.kind(part) == Kind::sequence;
                 part = sequential_parts(terms, terms.operand(part)).at(0)) {
                if (terms.width(terms.operand(part)) != 1) {
                    throw LimitError(say(Say::fair_sequence));
                }
            }
        }
    }
}

}  // namespace

Attribution::Attribution(StateSpace& space, Fairness fairness) : space_(space) {
    const Lts& lts = space.generator().explored();
    if (fairness != Fairness::none && space.program().calculus.terminates) {
        check_sequences(space.network());
    }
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
            key = retagged(tags, widths_after(program, who, term_of(state), target));
            key.insert(key.begin(), edge.target);
            // An edge has room for two movers, so a termination of more is as many edges as it
            // takes.
            const bool is_collective = who.is_tick || move.action == program.calculus.termination;
            for (std::size_t first = 0; first == 0 || first < who.movers.size(); first += 2) {
                const auto position = [&](std::size_t at) {
                    return at < who.movers.size() ? who.movers[at].position : none;
                };
                const auto tag = [&](std::size_t at) {
                    return position(at) == none ? none : tags[position(at)];
                };
                const Label tagged(labels.number(
                    std::array<std::uint32_t, 3>{edge.label, tag(first), tag(first + 1)}));
                if (tagged == system.movers.size()) {
                    system.movers.push_back({tag(first), tag(first + 1)});
                    tagged_.labels.push_back(lts.labels[edge.label]);
                }
                tagged_.edges.push_back(
                    {tagged, edge.target < known ? State(states.number(key)) : no_state});
                positions_.push_back(is_collective ? Positions{none, none}
                                                   : Positions{position(0), position(1)});
            }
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
        if (!system_->movers.empty() &&
            (!positions_.empty() || !space_.program().calculus.terminates)) {
            const Positions at = positions_.empty()
                                     ? space_.positions(state, system_->movers[edge.label])
                                     : positions_[index];
            if (at[0] != none) {
                movers = {Stretch{at[0], 1}, at[1] == none ? Stretch() : Stretch{at[1], 1}};
            }
        }
        state = origin(edge.target);
        steps.push_back(
            narrator.follow(system_->lts.labels[edge.label].text(), space_.term(state), movers));
    }
    return steps;
}

}  // namespace ccs
