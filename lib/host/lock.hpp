#pragma once

#include <mutex>

namespace ccs {

#ifdef __wasm__
/// There is just one thread, and the standard library has no mutex.
struct Mutex {
    void lock() {}
    void unlock() {}
};
#else
using Mutex = std::mutex;
#endif

}  // namespace ccs
