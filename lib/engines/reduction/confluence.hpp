#pragma once

#include <deque>

#include "engines/reduction/steadiness.hpp"
#include "network/future.hpp"
#include "network/population.hpp"

namespace ccs {

/// Finds silent steps that are confluent: whatever else happens first, the step stays possible, and
/// taking it first comes to the same. Such a step changes nothing up to divergence-preserving
/// branching bisimilarity, and hides no fault (Groote and Sellink; Gerth, Kuiper, Peled and
/// Penczek).
///
/// That is so if each mover's part in it is steady. The part is shared unless its partner in the
/// step is the only one that it could ever have.
class Confluence {
public:
    explicit Confluence(Population& population);

    /// The first confluent one among the state's steps that are silent, or null.
    const Population::Step* find(const Multiset& state, const std::vector<Population::Step>& steps,
                                 const std::function<bool(Label)>& is_silent);
    /// Is told of steps that are taken, since what a mover may do covers what it becomes.
    void note(const Population::Step& step);

private:
    bool is_confluent(const Multiset& state, const std::vector<Population::Step>& steps,
                      const Population::Step& step);
    bool is_steady(Token token, std::uint32_t end, bool is_shared);
    const Future& future(Token token);
    /// How many components other than one copy of the token may ever use the other end.
    std::size_t partners(const Multiset& state, Token token, std::uint32_t end);

    Population& population_;
    Budget& budget_;
    Steadiness steadiness_;
    KeyNumbering questions_;
    Array<bool> answers_;
    std::deque<Future> futures_;
    /// By token, an index into `futures_`.
    Array<std::uint32_t> future_of_;
};

}  // namespace ccs
