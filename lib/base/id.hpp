#pragma once

#include <cstdint>
#include <functional>

namespace ccs {

/// The 32-bit number that stands for no number.
inline constexpr std::uint32_t none = UINT32_MAX;

/// An index of one sort. It reads as a number, but an index of another sort is not accepted for it.
template <typename Sort>
class Id {
public:
    constexpr Id() = default;
    constexpr explicit Id(std::uint64_t value) : value_(static_cast<std::uint32_t>(value)) {}
    constexpr operator std::uint32_t() const { return value_; }
    constexpr Id& operator++() {
        ++value_;
        return *this;
    }

private:
    std::uint32_t value_ = 0;
};

/// Two 32-bit numbers as one key, ordered by `high` first.
constexpr std::uint64_t pack(std::uint32_t high, std::uint32_t low) {
    return (std::uint64_t{high} << 32U) | low;
}
constexpr std::uint32_t high_half(std::uint64_t key) {
    return static_cast<std::uint32_t>(key >> 32U);
}
constexpr std::uint32_t low_half(std::uint64_t key) {
    return static_cast<std::uint32_t>(key);
}

/// The two halves of a product of 128 bits, joined by exclusive or.
constexpr std::uint64_t folded_product(std::uint64_t left, std::uint64_t right) {
#ifdef __wasm__  // where a product of 128 bits is a call
    const std::uint64_t low = std::uint64_t{low_half(left)} * low_half(right);
    const std::uint64_t first = std::uint64_t{high_half(left)} * low_half(right) + high_half(low);
    const std::uint64_t second = std::uint64_t{low_half(left)} * high_half(right) + low_half(first);
    return (left * right) ^ (std::uint64_t{high_half(left)} * high_half(right) + high_half(first) +
                             high_half(second));
#else
    __extension__ using Wide = unsigned __int128;
    const Wide product = Wide{left} * right;
    return static_cast<std::uint64_t>(product) ^ static_cast<std::uint64_t>(product >> 64U);
#endif
}
static_assert(folded_product(~std::uint64_t{0}, ~std::uint64_t{0}) == ~std::uint64_t{0});

/// Folds one more word into a hash. Every bit of the word reaches every bit of the result.
constexpr std::uint64_t mix(std::uint64_t hash, std::uint64_t word) {
    return folded_product(hash ^ word ^ 0x2d358dccaa6c78a5ULL, 0x9e3779b97f4a7c15ULL);
}

}  // namespace ccs

template <typename Sort>
struct std::hash<ccs::Id<Sort>> {
    std::size_t operator()(ccs::Id<Sort> id) const noexcept { return id; }
};
