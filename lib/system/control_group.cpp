#include "system/control_group.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <unistd.h>
#include <array>

#include <algorithm>
#include <charconv>
#include <optional>
#include <string_view>
#include <vector>

#include "base/stack.hpp"

namespace ccs {
namespace {

using Words = std::vector<std::string_view>;

Words split(std::string_view text, char separator) {
    Words words;
    for (std::size_t start = 0; start <= text.size(); start += words.back().size() + 1) {
        words.push_back(text.substr(start, text.find(separator, start) - start));
    }
    return words;
}

bool has(const Words& words, std::string_view word) {
    return std::ranges::find(words, word) != words.end();
}

/// The number that a text starts with. "max", -1 and an empty text give 0.
std::uint64_t number_in(std::string_view text, int base = 10) {
    std::uint64_t number = 0;
    std::from_chars(text.data(), text.data() + text.size(), number, base);
    return number;
}

/// mountinfo writes a blank or a backslash in a path as a backslash and three octal digits.
std::string unescaped(std::string_view path) {
    std::string plain;
    while (!path.empty()) {
        const bool is_escape = path[0] == '\\' && path.size() >= 4;
        plain += is_escape ? static_cast<char>(number_in(path.substr(1, 3), 8)) : path[0];
        path.remove_prefix(is_escape ? 4 : 1);
    }
    return plain;
}

/// Where a hierarchy is seen: the group `top` is the folder `place`.
struct Mount {
    std::string top;
    std::string place;
    bool is_unified;
    Words controllers;
};

/// A line is "id parent device top place options [tags...] - type source controllers".
std::optional<Mount> group_mount(std::string_view line) {
    const std::size_t dash = line.find(" - cgroup");
    if (dash == std::string_view::npos) {
        return std::nullopt;
    }
    const Words before = split(line.substr(0, dash), ' ');
    const Words after = split(line.substr(dash + 3), ' ');
    if (before.size() < 5 || after.size() < 3) {
        return std::nullopt;
    }
    return Mount{unescaped(before[3]), unescaped(before[4]), after[0] == "cgroup2",
                 split(after[2], ',')};
}

/// The way from a mount's top down to our group, such as "/a/b" or "", if the mount shows it. A
/// line of `memberships` is "id:controllers:group", and that of v2 has no controllers.
std::optional<std::string> way_down(const Mount& mount, const Words& memberships) {
    for (const std::string_view line : memberships) {
        const Words fields = split(line, ':');
        if (fields.size() < 3 ||
            !(mount.is_unified ? fields[1].empty()
                               : has(mount.controllers, split(fields[1], ',')[0]))) {
            continue;
        }
        const auto closed = [](std::string_view path) {
            return std::string(path) + (path.ends_with('/') ? "" : "/");
        };
        const std::string group = closed(line.substr(fields[0].size() + fields[1].size() + 2));
        const std::string top = closed(mount.top);
        if (group.starts_with(top) && group.find("/../", top.size() - 1) == std::string::npos) {
            return group.substr(top.size() - 1, group.size() - top.size());
        }
    }
    return std::nullopt;
}

void limit_memory(ControlGroupLimits& limits, std::string_view text) {
    // For no limit, v1 writes the largest signed number of whole pages.
    constexpr std::uint64_t boundless = std::uint64_t{1} << 62U;
    if (const std::uint64_t bytes = number_in(text); bytes != 0 && bytes < boundless) {
        limits.memory = std::min(limits.memory, bytes);
    }
}

void limit_cores(ControlGroupLimits& limits, std::uint64_t quota, std::uint64_t period) {
    if (quota != 0 && period != 0) {
        limits.cores = std::min<std::uint64_t>(limits.cores, (quota - 1) / period + 1);
    }
}

void read_group(ControlGroupLimits& limits, const Mount& mount, const std::string& folder) {
    if (mount.is_unified) {
        limit_memory(limits, system_file(folder + "/memory.max"));
        // Past this one the kernel does not end a run, but it slows it to a standstill.
        limit_memory(limits, system_file(folder + "/memory.high"));
        const std::string text = system_file(folder + "/cpu.max");
        if (const Words share = split(text, ' '); share.size() == 2) {
            limit_cores(limits, number_in(share[0]), number_in(share[1]));
        }
    }
    if (has(mount.controllers, "memory")) {
        limit_memory(limits, system_file(folder + "/memory.limit_in_bytes"));
    }
    if (has(mount.controllers, "cpu")) {
        limit_cores(limits, number_in(system_file(folder + "/cpu.cfs_quota_us")),
                    number_in(system_file(folder + "/cpu.cfs_period_us")));
    }
}

/// v1 also tells the limit of the groups above the mount. Its true root, which alone has a release
/// agent, has none above it, and statistics that are slow to gather.
void read_groups_above(ControlGroupLimits& limits, const Mount& mount, const std::string& top) {
    if (!has(mount.controllers, "memory") || access((top + "/release_agent").c_str(), F_OK) == 0) {
        return;
    }
    constexpr std::string_view key = "hierarchical_memory_limit ";
    const std::string statistics = system_file(top + "/memory.stat");
    if (const std::size_t at = statistics.find(key); at != std::string::npos) {
        limit_memory(limits, std::string_view(statistics).substr(at + key.size()));
    }
}

}  // namespace

std::string system_file(const std::string& path) {
    const int file = open(path.c_str(), O_RDONLY | O_CLOEXEC);
    if (file < 0) {
        return "";
    }
    std::string text;
    std::array<char, 4096> buffer{};
    for (ssize_t size = 0; (size = read(file, buffer.data(), buffer.size())) > 0;) {
        text.append(buffer.data(), size);
    }
    close(file);
    return text;
}

ControlGroupLimits control_group_limits(const std::string& root) {
    ControlGroupLimits limits;
    const std::string groups = system_file(root + "/proc/self/cgroup");
    const std::string mounts = system_file(root + "/proc/self/mountinfo");
    const Words memberships = split(groups, '\n');
    for (const std::string_view line : split(mounts, '\n')) {
        const std::optional<Mount> mount = group_mount(line);
        std::optional<std::string> way = mount ? way_down(*mount, memberships) : std::nullopt;
        if (!way) {
            continue;
        }
        const std::string top = root + mount->place;
        for (; !way->empty(); way->resize(way->rfind('/'))) {
            read_group(limits, *mount, top + *way);
        }
        read_group(limits, *mount, top);
        read_groups_above(limits, *mount, top);
    }
    return limits;
}

}  // namespace ccs
