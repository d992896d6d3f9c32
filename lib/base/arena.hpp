#pragma once

#include <algorithm>
#include <span>
#include <vector>

namespace ccs {

/// Keeps copies of short sequences at addresses that never change.
template <typename T>
class Arena {
public:
    std::span<const T> keep(std::span<const T> values) {
        if (chunks_.empty() || chunks_.back().size() + values.size() > chunks_.back().capacity()) {
            const std::size_t usual = std::size_t{256} << std::min<std::size_t>(chunks_.size(), 8);
            chunks_.emplace_back().reserve(std::max(usual, values.size()));
        }
        std::vector<T>& chunk = chunks_.back();
        chunk.insert(chunk.end(), values.begin(), values.end());
        return std::span<const T>(chunk).last(values.size());
    }

private:
    std::vector<std::vector<T>> chunks_;
};

}  // namespace ccs
