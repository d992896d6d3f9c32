#include "system/system_host.hpp"

#include <malloc.h>
#include <sched.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <string>

#include "system/control_group.hpp"

namespace ccs {
namespace {

/// Read once, since every `Budget` asks and a host may have thousands of mounts.
const ControlGroupLimits& container() {
    static const ControlGroupLimits limits = control_group_limits();
    return limits;
}

}  // namespace

std::uint64_t SystemHost::usable_memory() const {
    std::uint64_t bytes = static_cast<std::uint64_t>(sysconf(_SC_PHYS_PAGES)) * getpagesize();
    bytes = std::min(bytes, container_memory()) / sharers.memory;
    for (const auto resource : {RLIMIT_AS, RLIMIT_DATA}) {
        rlimit limit{};
        if (getrlimit(resource, &limit) == 0) {
            bytes = std::min<std::uint64_t>(bytes, limit.rlim_cur);
        }
    }
    return bytes;
}

std::uint64_t SystemHost::container_memory() const {
    return container().memory;
}

std::uint64_t SystemHost::resident_memory() const {
    const std::string pages = system_file("/proc/self/statm");
    const std::size_t second = pages.find(' ');
    if (second == std::string::npos) {
        rusage usage{};
        getrusage(RUSAGE_SELF, &usage);
        return static_cast<std::uint64_t>(usage.ru_maxrss) * 1024;
    }
    return std::strtoull(pages.c_str() + second, nullptr, 10) * getpagesize();
}

unsigned SystemHost::cores() const {
    cpu_set_t cores;
    const int allowed = sched_getaffinity(0, sizeof cores, &cores) == 0 ? CPU_COUNT(&cores) : 1;
    return std::max(std::min<unsigned>(allowed, container().cores) / sharers.cores, 1U);
}

void SystemHost::release_free_memory() {
#ifdef __GLIBC__
    malloc_trim(0);
#endif
}

Host& system_host() {
    static SystemHost host;
    return host;
}

}  // namespace ccs
