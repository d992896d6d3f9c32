#pragma once

#include "syntax/syntax_error.hpp"

namespace ccs {

/// A syntax error inside a program, with the mend where it is a common one. `mismatch` says what
/// was expected and what was found.
[[nodiscard]] InputError program_slip(const ParseFailure& failure, const Message& mismatch);

}  // namespace ccs
