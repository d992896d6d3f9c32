#include "base/system.hpp"

#include <fcntl.h>
#include <malloc.h>
#include <pthread.h>
#include <sched.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <string>

#include "ccs/error.hpp"
#include "system/control_group.hpp"

namespace ccs {
namespace {

/// Read once, since every `Budget` asks and a host may have thousands of mounts.
const ControlGroupLimits& container() {
    static const ControlGroupLimits limits = control_group_limits();
    return limits;
}

/// The lowest address that this thread's stack may safely reach.
std::uintptr_t stack_floor() {
    pthread_attr_t attributes;
    if (pthread_getattr_np(pthread_self(), &attributes) != 0) {
        return 0;
    }
    void* bottom = nullptr;
    std::size_t size = 0;
    pthread_attr_getstack(&attributes, &bottom, &size);
    pthread_attr_destroy(&attributes);
    constexpr std::size_t reserve = std::size_t{256} << 10U;
    constexpr std::size_t most = std::size_t{1} << 30U;
    return reinterpret_cast<std::uintptr_t>(bottom) + (size - std::min(size, most)) +
           std::min(reserve, size / 4);
}

}  // namespace

std::uint64_t usable_memory() {
    std::uint64_t bytes = static_cast<std::uint64_t>(sysconf(_SC_PHYS_PAGES)) * getpagesize();
    for (const auto resource : {RLIMIT_AS, RLIMIT_DATA}) {
        rlimit limit{};
        if (getrlimit(resource, &limit) == 0) {
            bytes = std::min<std::uint64_t>(bytes, limit.rlim_cur);
        }
    }
    return std::min(bytes, container_memory());
}

std::uint64_t container_memory() {
    return container().memory;
}

std::uint64_t resident_memory() {
    const std::string pages = system_file("/proc/self/statm");
    const std::size_t second = pages.find(' ');
    if (second == std::string::npos) {
        rusage usage{};
        getrusage(RUSAGE_SELF, &usage);
        return static_cast<std::uint64_t>(usage.ru_maxrss) * 1024;
    }
    return std::strtoull(pages.c_str() + second, nullptr, 10) * getpagesize();
}

unsigned usable_cores() {
    cpu_set_t cores;
    const int allowed = sched_getaffinity(0, sizeof cores, &cores) == 0 ? CPU_COUNT(&cores) : 1;
    return std::min<unsigned>(std::max(allowed, 1), container().cores);
}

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

void release_free_memory() {
#ifdef __GLIBC__
    malloc_trim(0);
#endif
}

void check_stack() {
    thread_local const std::uintptr_t floor = stack_floor();
    if (reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0)) < floor) {
        throw LimitReached("a term is nested too deeply for the stack (ulimit -s)");
    }
}

}  // namespace ccs
