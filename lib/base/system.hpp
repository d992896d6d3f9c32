#pragma once

#include <cstdint>

// What the operating system grants this process.

namespace ccs {

/// The least of the machine's memory, the control group's limit and the resource limits.
[[nodiscard]] std::uint64_t usable_memory();
[[nodiscard]] std::uint64_t resident_memory();
[[nodiscard]] unsigned usable_cores();

/// Hands freed heap memory back, so that it no longer counts as resident.
void release_free_memory();

/// Throws `LimitReached` when the stack is nearly full. Every function that recurses on the
/// nesting of a user's text calls it.
void check_stack();

}  // namespace ccs
