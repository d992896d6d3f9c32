#pragma once

#include <functional>
#include <string>

#include "lts/partition.hpp"

namespace ccs {

/// What a picture or a JSON file says about the states, beyond their numbers.
struct Annotation {
    /// The process that a state is, if states are shown by term.
    std::function<std::string(State)> term;
    /// One that every term is under and leaves out, as in `\ {a, b}`.
    std::string shared_restriction;
    /// Classes to be told apart by colour.
    const Partition* classes = nullptr;
    /// States whose moves are not all in the picture.
    std::function<bool(State)> is_unexplored;
    /// States without moves that are no deadlocks.
    std::function<bool(State)> is_proper_end;
    /// A state to be set off, such as the one that the user is at.
    State current = no_state;
};

}  // namespace ccs
