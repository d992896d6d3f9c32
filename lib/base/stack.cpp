#include "base/stack.hpp"

#ifndef __wasm__
#include <pthread.h>
#endif

#include <algorithm>

#include "diagnostics/diagnostic.hpp"

namespace ccs {
namespace {

constexpr std::size_t stack_reserve = std::size_t{256} << 10U;

/// The lowest address that this thread's stack may safely reach.
std::uintptr_t stack_floor() {
#ifdef __wasm__
    // The stack is linked first, and so ends at 0. The browser's own is out of sight.
    return stack_reserve;
#else
    pthread_attr_t attributes;
    if (pthread_getattr_np(pthread_self(), &attributes) != 0) {
        return 0;
    }
    void* bottom = nullptr;
    std::size_t size = 0;
    pthread_attr_getstack(&attributes, &bottom, &size);
    pthread_attr_destroy(&attributes);

    constexpr std::size_t most = std::size_t{1} << 30U;
    return reinterpret_cast<std::uintptr_t>(bottom) + (size - std::min(size, most)) +
           std::min(stack_reserve, size / 4);
#endif
}

}  // namespace

void check_stack() {
    thread_local const std::uintptr_t floor = stack_floor();
    if (reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0)) < floor) {
        throw LimitError(say(Say::stack_limit));
    }
}

}  // namespace ccs
