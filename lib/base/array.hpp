#pragma once

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <span>
#include <type_traits>
#include <utility>

#include "base/pages.hpp"

namespace ccs {

/// A vector of plain values, for the tables that grow with the state space. Unlike `std::vector`
/// it never holds two copies while it grows, and it can grow without writing to the new part.
template <typename T>
class Array {
    static_assert(std::is_trivially_copyable_v<T>);

public:
    Array() = default;
    Array(std::size_t size, T value) { resize(size, value); }
    Array(Array&& other) noexcept
        : pages_(std::move(other.pages_)), size_(std::exchange(other.size_, 0)) {}
    Array& operator=(Array&& other) noexcept {
        pages_ = std::move(other.pages_);
        size_ = std::exchange(other.size_, 0);
        return *this;
    }
    Array(const Array& other) { append(other); }
    Array& operator=(const Array& other) {
        *this = Array(other);
        return *this;
    }
    ~Array() = default;

    [[nodiscard]] std::size_t size() const { return size_; }
    [[nodiscard]] bool empty() const { return size_ == 0; }
    [[nodiscard]] T* data() { return static_cast<T*>(pages_.data()); }
    [[nodiscard]] const T* data() const { return static_cast<const T*>(pages_.data()); }
    [[nodiscard]] T* begin() { return data(); }
    [[nodiscard]] T* end() { return data() + size_; }
    [[nodiscard]] const T* begin() const { return data(); }
    [[nodiscard]] const T* end() const { return data() + size_; }
    [[nodiscard]] T& back() { return (*this)[size_ - 1]; }
    [[nodiscard]] const T& back() const { return (*this)[size_ - 1]; }
    T& operator[](std::size_t index) {
        assert(index < size_);
        return data()[index];
    }
    const T& operator[](std::size_t index) const {
        assert(index < size_);
        return data()[index];
    }
    [[nodiscard]] std::span<const T> slice(std::size_t from, std::size_t to) const {
        assert(from <= to && to <= size_);
        return {data() + from, data() + to};
    }

    void reserve(std::size_t count) {
        if (count > pages_.size() / sizeof(T)) [[unlikely]] {
            pages_.grow_for(count, sizeof(T));
        }
    }
    /// New elements have no value until they are written.
    void resize(std::size_t count) {
        reserve(count);
        size_ = count;
    }
    void resize(std::size_t count, T value) {
        const std::size_t old = std::min(size_, count);
        resize(count);
        std::fill(begin() + old, end(), value);
    }
    void push_back(T value) {
        reserve(size_ + 1);
        data()[size_++] = value;
    }
    T pop_back() { return data()[--size_]; }
    void append(std::span<const T> values) {
        reserve(size_ + values.size());
        std::copy(values.begin(), values.end(), end());
        size_ += values.size();
    }
    void clear() { size_ = 0; }

    /// The element at `index`, after growing with `filler` as far as it takes.
    T& grow_to(std::size_t index, T filler) {
        if (index >= size_) {
            resize(index + 1, filler);
        }
        return data()[index];
    }

private:
    Pages pages_;
    std::size_t size_ = 0;
};

/// Sends for memory that will be needed soon.
inline void prefetch(const void* address) {
    __builtin_prefetch(address);
    asm volatile("");  // or the compiler drops a function that only prefetches
}

/// Sorts an `Array` or a `std::vector` and drops the repeats.
template <typename Values>
void make_set(Values& values) {
    if (values.size() < 2) {
        return;
    }
    std::sort(values.begin(), values.end());
    values.resize(std::unique(values.begin(), values.end()) - values.begin());
}

}  // namespace ccs
