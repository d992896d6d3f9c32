#pragma once

#include <cstring>
#include <span>
#include <vector>

#include "engines/explicit/layout.hpp"

namespace ccs::cluster {

/// What one rank sends to another at a time. All ranks run the same program on like machines.
using Parcel = Array<Word>;

/// Each of these appends something that the reader's function of the same name takes off again.
template <typename T>
void put_values(Parcel& parcel, std::span<const T> values) {
    static_assert(std::is_trivially_copyable_v<T>);
    parcel.push_back(values.size());
    const std::size_t start = parcel.size();
    parcel.resize(start + (values.size_bytes() + sizeof(Word) - 1) / sizeof(Word), 0);
    if (!values.empty()) {
        std::memcpy(&parcel[start], values.data(), values.size_bytes());
    }
}
inline void put_run(Parcel& parcel, std::span<const Word> words) {
    parcel.push_back(words.size());
    parcel.append(words);
}
void put_message(Parcel& parcel, const Message& message);

class ParcelReader {
public:
    explicit ParcelReader(std::span<const Word> words) : rest_(words) {}

    [[nodiscard]] bool empty() const { return rest_.empty(); }
    [[nodiscard]] std::span<const Word> rest() const { return rest_; }
    std::span<const Word> words(std::size_t count) {
        return std::exchange(rest_, rest_.subspan(count)).first(count);
    }
    Word word() { return words(1)[0]; }
    std::span<const Word> run() { return words(word()); }
    template <typename T>
    std::vector<T> values() {
        std::vector<T> result(word());
        const std::size_t bytes = result.size() * sizeof(T);
        if (bytes != 0) {
            std::memcpy(static_cast<void*>(result.data()),
                        words((bytes + sizeof(Word) - 1) / sizeof(Word)).data(), bytes);
        }
        return result;
    }
    Message message();

private:
    std::span<const Word> rest_;
};

}  // namespace ccs::cluster
