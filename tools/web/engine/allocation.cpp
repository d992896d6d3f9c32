// The C++ library for WebAssembly aborts when memory runs out. These throw, so that the answer is
// "unknown".
#include <algorithm>
#include <cstdlib>
#include <new>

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
