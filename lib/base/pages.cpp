#include "base/pages.hpp"

#ifdef __linux__
#include <sys/mman.h>
#endif

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <new>
#include <utility>

namespace ccs {
namespace {

constexpr std::size_t huge_page = std::size_t{2} << 20U;

// The sanitizers follow the heap, but not memory that is remapped.
#if defined(__linux__) && !defined(CCS_SANITIZED)
bool is_mapped(std::size_t bytes) {
    return bytes >= huge_page;
}

void* map_aligned(std::size_t bytes) {
    void* block = mmap(nullptr, bytes + huge_page, PROT_READ | PROT_WRITE,
                       MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (block == MAP_FAILED) {
        throw std::bad_alloc();
    }
    const std::size_t lead = -reinterpret_cast<std::uintptr_t>(block) % huge_page;
    char* start = static_cast<char*>(block) + lead;
    if (lead != 0) {
        munmap(block, lead);
    }
    munmap(start + bytes, huge_page - lead);
    madvise(start, bytes, MADV_HUGEPAGE);
    return start;
}

void* remap(void* old, std::size_t old_bytes, std::size_t bytes) {
    void* block = map_aligned(bytes);
    if (!is_mapped(old_bytes)) {
        if (old != nullptr) {
            std::memcpy(block, old, old_bytes);
        }
        std::free(old);
    } else if (mremap(old, old_bytes, bytes, MREMAP_MAYMOVE | MREMAP_FIXED, block) == MAP_FAILED) {
        munmap(block, bytes);
        throw std::bad_alloc();
    }
    return block;
}

void unmap(void* block, std::size_t bytes) {
    munmap(block, bytes);
}
#else
void unmap(void* /*block*/, std::size_t /*bytes*/) {}

bool is_mapped(std::size_t /*bytes*/) {
    return false;
}

void* remap(void* /*old*/, std::size_t /*old_bytes*/, std::size_t /*bytes*/) {
    throw std::bad_alloc();
}
#endif

}  // namespace

Pages::Pages(Pages&& other) noexcept
    : data_(std::exchange(other.data_, nullptr)), size_(std::exchange(other.size_, 0)) {}

Pages& Pages::operator=(Pages&& other) noexcept {
    Pages taken(std::move(other));
    std::swap(data_, taken.data_);
    std::swap(size_, taken.size_);
    return *this;
}

Pages::~Pages() {
    if (is_mapped(size_)) {
        unmap(data_, size_);
    } else {
        std::free(data_);
    }
}

void Pages::grow_for(std::size_t count, std::size_t item_size) {
    // So that neither product nor sum can wrap, where an address has 32 bits.
    if (count > PTRDIFF_MAX / item_size) {
        throw std::bad_alloc();
    }
    std::size_t bytes = std::max(count * item_size, size_ + size_ / 2 + 64);
    if (is_mapped(bytes)) {
        bytes = (bytes + huge_page - 1) / huge_page * huge_page;
        data_ = remap(data_, size_, bytes);
    } else if (void* block = std::realloc(data_, bytes)) {
        data_ = block;
    } else {
        throw std::bad_alloc();
    }
    size_ = bytes;
}

}  // namespace ccs
