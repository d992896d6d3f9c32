#pragma once

#include <functional>

#include "analysis/program.hpp"
#include "lts/annotation.hpp"

namespace ccs {

/// Labels the first `count` states of a picture by their terms. A restriction that all of them are
/// under is left out, and stated once. A program's are labelled by its lines and its variables.
void label_states(Program& program, std::size_t count, std::function<Process(State)> term,
                  Annotation& annotation);

}  // namespace ccs
