#pragma once

#include <algorithm>
#include <cstdint>
#include <deque>
#include <span>
#include <string>
#include <string_view>

#include "base/array.hpp"
#include "base/id.hpp"
#include "host/budget.hpp"

// Tables that give each distinct key the next free number.

namespace ccs {

/// An open-addressing index over keys that the caller stores. A slot holds 32 bits of the hash and
/// the key's number, so growing the index never looks at a key.
class HashIndex {
public:
    explicit HashIndex(const Budget& budget) : budget_(&budget), slots_(first_size, vacant) {}

    /// The number of the key for which `same(number)` holds, or `none`.
    template <typename Same>
    [[nodiscard]] std::uint32_t find(std::uint64_t hash, Same same) const {
        return low_half(slots_[locate(high_half(hash), same)]);
    }

    /// As `find`, but an absent key gets the number `size()`, and the caller must then store it.
    template <typename Same>
    std::uint32_t insert(std::uint64_t hash, Same same) {
        if (size_ * 2 >= slots_.size()) {
            grow();
        }
        std::uint64_t& slot = slots_[locate(high_half(hash), same)];
        if (slot == vacant) {
            slot = pack(high_half(hash), size_++);
        }
        return low_half(slot);
    }

    [[nodiscard]] std::size_t size() const { return size_; }

    void clear() {
        slots_.clear();
        slots_.resize(first_size, vacant);
        size_ = 0;
    }

private:
    static constexpr std::uint64_t vacant = UINT64_MAX;
    static constexpr std::size_t first_size = 16;

    template <typename Same>
    [[nodiscard]] std::size_t locate(std::uint32_t tag, Same same) const {
        const std::size_t mask = slots_.size() - 1;
        std::size_t at = (std::uint64_t{tag} * slots_.size()) >> 32U;
        while (slots_[at] != vacant &&
               (high_half(slots_[at]) != tag || !same(low_half(slots_[at])))) {
            at = (at + 1) & mask;
        }
        return at;
    }

    void grow() {
        budget_->claim(slots_.size() * 2 * sizeof vacant);
        const Array<std::uint64_t> old = std::exchange(slots_, {slots_.size() * 2, vacant});
        for (const std::uint64_t slot : old) {
            if (slot != vacant) {
                slots_[locate(high_half(slot), [](std::uint32_t) { return false; })] = slot;
            }
        }
    }

    const Budget* budget_;
    Array<std::uint64_t> slots_;
    std::size_t size_ = 0;
};

/// Numbers 64-bit keys.
class KeyNumbering {
public:
    explicit KeyNumbering(const Budget& budget) : index_(budget) {}

    std::uint32_t number(std::uint64_t key) {
        const std::uint32_t id =
            index_.insert(mix(0, key), [&](std::uint32_t old) { return keys_[old] == key; });
        if (id == keys_.size()) {
            keys_.push_back(key);
        }
        return id;
    }
    [[nodiscard]] std::uint32_t find(std::uint64_t key) const {
        return index_.find(mix(0, key), [&](std::uint32_t old) { return keys_[old] == key; });
    }
    std::uint64_t operator[](std::uint32_t id) const { return keys_[id]; }
    [[nodiscard]] std::size_t size() const { return keys_.size(); }

private:
    HashIndex index_;
    Array<std::uint64_t> keys_;
};

template <typename T>
[[nodiscard]] std::uint64_t hash_of(std::span<const T> values) {
    std::uint64_t hash = values.size();
    for (const T value : values) {
        hash = mix(hash, value);
    }
    return hash;
}

/// All its 64 bits are good, even where `size_t` has 32.
[[nodiscard]] inline std::uint64_t hash_of(std::string_view text) {
    return mix(0, std::hash<std::string_view>()(text));
}

/// Numbers sequences. A span that it hands out is good until the next new sequence.
template <typename T>
class SequenceNumbering {
    /// Sequences are short, so a plain loop beats the call of `memcmp` that the library would make.
    [[nodiscard]] auto same_as(std::span<const T> values) const {
        return [this, values](std::uint32_t old) {
            return std::ranges::equal((*this)[old], values,
                                      [](T one, T other) { return one == other; });
        };
    }

public:
    explicit SequenceNumbering(const Budget& budget) : index_(budget), first_(1, 0) {}

    std::uint32_t number(std::span<const T> values) {
        const std::uint32_t id = index_.insert(hash_of(values), same_as(values));
        if (id == size()) {
            values_.append(values);
            first_.push_back(values_.size());
        }
        return id;
    }
    [[nodiscard]] std::uint32_t find(std::span<const T> values) const {
        return index_.find(hash_of(values), same_as(values));
    }
    std::span<const T> operator[](std::uint32_t id) const {
        return values_.slice(first_[id], first_[id + 1]);
    }
    [[nodiscard]] std::size_t size() const { return first_.size() - 1; }
    void clear() {
        index_.clear();
        values_.clear();
        first_.resize(1);
    }

private:
    HashIndex index_;
    Array<T> values_;
    Array<std::size_t> first_;
};

/// Numbers strings. A reference that it hands out stays good.
class StringNumbering {
public:
    explicit StringNumbering(const Budget& budget) : index_(budget) {}

    std::uint32_t number(std::string_view text) {
        const std::uint32_t id =
            index_.insert(hash_of(text), [&](std::uint32_t old) { return texts_[old] == text; });
        if (id == texts_.size()) {
            texts_.emplace_back(text);
        }
        return id;
    }
    [[nodiscard]] std::uint32_t find(std::string_view text) const {
        return index_.find(hash_of(text), [&](std::uint32_t old) { return texts_[old] == text; });
    }
    const std::string& operator[](std::uint32_t id) const { return texts_[id]; }
    [[nodiscard]] std::size_t size() const { return texts_.size(); }
    [[nodiscard]] std::vector<std::string> all() const { return {texts_.begin(), texts_.end()}; }

private:
    HashIndex index_;
    std::deque<std::string> texts_;
};

}  // namespace ccs
