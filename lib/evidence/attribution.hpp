#pragma once

#include "evidence/narrator.hpp"
#include "evidence/state_space.hpp"
#include "logic/fairness.hpp"

namespace ccs {

/// The explored part of a state space, with the sequential components that make each step.
///
/// While nothing forks, these are the network's components. Otherwise positions shift as
/// components come and go, so each carries a tag: it keeps its own, and a new one takes the lowest
/// that is free. A state is then a state of the space together with its tags. A tag changes hands
/// only after its holder has moved, so being fair to tags is being fair to components.
class Attribution {
public:
    /// Under fairness, the space must keep the movers.
    Attribution(StateSpace& space, Fairness fairness);
    Attribution(const Attribution&) = delete;
    Attribution& operator=(const Attribution&) = delete;

    [[nodiscard]] const AttributedLts& system() const { return *system_; }
    /// How many states of the system are states of the space. With tags, the last is none.
    [[nodiscard]] std::size_t states() const {
        return system_->lts.size() - (&system_->lts == &tagged_ ? 1 : 0);
    }
    /// The state of the space that one of the system is.
    [[nodiscard]] State origin(State state) const {
        return origins_.empty() ? state : origins_[state];
    }

    /// Tells of the run along these edges, from the initial state.
    [[nodiscard]] Trace narrate(const std::vector<std::uint32_t>& run) const;

private:
    void attribute_to_tags(const Lts& lts);

    StateSpace& space_;
    /// With tags.
    Lts tagged_;
    std::optional<AttributedLts> system_;
    /// With tags: for each state its state in the space, and for each edge who moves by position.
    Array<State> origins_;
    Array<Positions> positions_;
};

}  // namespace ccs
