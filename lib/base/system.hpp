#pragma once

#include <cstdint>
#include <string>

// What the operating system grants this process.

namespace ccs {

/// The least of the machine's memory, the control group's limit and the resource limits.
[[nodiscard]] std::uint64_t usable_memory();
[[nodiscard]] std::uint64_t resident_memory();
/// The control group's limit alone, past which the kernel ends or stalls a run; or `UINT64_MAX`.
[[nodiscard]] std::uint64_t container_memory();
/// The cores that the process may run on, or fewer if its control group has a smaller CPU quota.
[[nodiscard]] unsigned usable_cores();

/// The text of a file under /proc or /sys, or nothing.
[[nodiscard]] std::string system_file(const std::string& path);

/// Hands freed heap memory back, so that it no longer counts as resident.
void release_free_memory();

/// Throws `LimitReached` when the stack is nearly full. Every function that recurses on the
/// nesting of a user's text calls it.
void check_stack();

}  // namespace ccs
