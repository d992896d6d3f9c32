#pragma once

#include "evidence/answer.hpp"
#include "evidence/witness.hpp"

// Checks a witness from the definition of its relation. It shares no code with the generator or
// the refinement engine: moves come from the plain rules, and are compared state by state.
//
// A witness only says which class a state is in. The states that are checked are those that the
// two processes really reach, so no text in a witness can stand in for one of them.

namespace ccs {

/// Sets the verdict to `holds` if the witness is a bisimulation that relates its two processes,
/// and otherwise says where it is not.
void verify(const Witness& witness, Program& program, Answer& result);
/// Whether one of the witnesses shows the query, whatever it was written for.
void verify(const std::vector<Witness>& witnesses, const std::string& query, Program& program,
            Answer& result);
void verify(const Witness& witness, const Lts& left, const Lts& right, Budget& budget,
            Answer& result);

}  // namespace ccs
