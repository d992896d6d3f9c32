#pragma once

#include <cstddef>

namespace ccs {

/// Raw memory that grows in place. A large block is mapped from the system and asks for huge
/// pages, so growing it copies nothing and the part never written costs nothing.
class Pages {
public:
    Pages() = default;
    Pages(Pages&& other) noexcept;
    Pages& operator=(Pages&& other) noexcept;
    Pages(const Pages&) = delete;
    Pages& operator=(const Pages&) = delete;
    ~Pages();

    [[nodiscard]] void* data() const { return data_; }
    [[nodiscard]] std::size_t size() const { return size_; }

    /// Makes room for `count` items, which is more than there is, and keeps the content. Throws
    /// `std::bad_alloc`.
    void grow_for(std::size_t count, std::size_t item_size);

private:
    void* data_ = nullptr;
    std::size_t size_ = 0;
};

}  // namespace ccs
