#include "base/stack.hpp"

#include <pthread.h>

#include <algorithm>

#include "diagnostics/diagnostic.hpp"

namespace ccs {
namespace {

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

void check_stack() {
    thread_local const std::uintptr_t floor = stack_floor();
    if (reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0)) < floor) {
        throw LimitError(say(Say::stack_limit));
    }
}

}  // namespace ccs
