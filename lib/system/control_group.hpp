#pragma once

#include <climits>
#include <cstdint>
#include <string>

// A container's limits are those of its control groups. /proc/self/cgroup names this process's
// group in each hierarchy, and /proc/self/mountinfo says where which part of a hierarchy is seen.
// A limit binds all the groups below it, so the least one on the way up is the one that counts.

namespace ccs {

/// The text of a file under /proc or /sys, or nothing.
[[nodiscard]] std::string system_file(const std::string& path);

/// A field has its type's largest value where there is no limit.
struct ControlGroupLimits {
    std::uint64_t memory = UINT64_MAX;
    /// The CPU quota, rounded up.
    unsigned cores = UINT_MAX;
};

/// Of cgroup v1 and v2, with /proc and the mounts looked for under the folder `root`. A file that
/// is missing or makes no sense sets no limit.
[[nodiscard]] ControlGroupLimits control_group_limits(const std::string& root = "");

}  // namespace ccs
