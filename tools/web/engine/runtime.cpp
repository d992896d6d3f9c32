// What Debian's runtime for WebAssembly lacks.
#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <new>

// Its arithmetic of 128 bits was compiled with a stack protector, and its C library has none.
extern const std::uintptr_t stack_guard __asm__("__stack_chk_guard");
const std::uintptr_t stack_guard = 0x5eed0ccdU;
void on_broken_stack() __asm__("__stack_chk_fail");
void on_broken_stack() {
    std::abort();
}

// Its own aborts when memory runs out. This throws, so that the answer is "unknown".
void* operator new(std::size_t bytes) {
    if (void* const block = std::malloc(std::max<std::size_t>(bytes, 1))) {
        return block;
    }
    throw std::bad_alloc();
}

void operator delete(void* block) noexcept {
    std::free(block);
}

void operator delete(void* block, std::size_t /*bytes*/) noexcept {
    std::free(block);
}
