#pragma once

namespace ccs {

/// Throws `LimitError` when the stack is nearly full. Every function that recurses on the
/// nesting of a user's text calls it.
void check_stack();

}  // namespace ccs
