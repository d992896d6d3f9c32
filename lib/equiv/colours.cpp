#include "equiv/colours.hpp"
#include "host/lock.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <boost/sort/pdqsort/pdqsort.hpp>
#include <cmath>
#include <numeric>

namespace ccs {
namespace {

/// Estimates how many different colours there are, to about 2% (HyperLogLog).
class Census {
public:
    void add(std::uint32_t colour) {
        std::uint8_t& most = zeros_[colour % zeros_.size()];
        most = std::max<std::uint8_t>(most, std::countl_zero(colour | (registers - 1)) + 1);
    }
    void add(const Census& other) {
        std::ranges::transform(
            zeros_, other.zeros_, zeros_.begin(),
            [](std::uint8_t one, std::uint8_t two) { return std::max(one, two); });
    }
    [[nodiscard]] double estimate() const {
        double sum = 0;
        for (const std::uint8_t zeros : zeros_) {
            sum += 1.0 / (1U << zeros);
        }
        const double raw = 0.7213 * registers * registers / sum;
        const auto unused = static_cast<double>(std::ranges::count(zeros_, 0));
        return raw < 2.5 * registers && unused > 0 ? registers * std::log(registers / unused) : raw;
    }

private:
    /// The error is 1.04 / sqrt(registers), and these fit in the nearest cache.
    static constexpr std::uint32_t registers = 4096;
    std::array<std::uint8_t, registers> zeros_{};
};

/// A digest of a set that does not depend on the order or the repeats of what is added.
class SetDigest {
public:
    void add(std::uint64_t member) {
        const std::uint64_t hash = mix(0, member);
        least_ = std::min(least_, hash);
        most_ = std::max(most_, hash);
        bits_ |= 1ULL << (hash % 64);
    }
    [[nodiscard]] std::uint32_t with(std::uint32_t colour) const {
        return high_half(mix(mix(least_ + colour, most_ * 3), bits_));
    }

private:
    std::uint64_t least_ = UINT64_MAX;
    std::uint64_t most_ = 0;
    std::uint64_t bits_ = 0;
};

}  // namespace

Array<std::uint32_t> strong_colours(const Lts& lts, Budget& budget) {
    // Well above the census's error, so that noise is not taken for growth.
    constexpr double worthwhile_growth = 1.08;
    const std::size_t size = lts.size();
    budget.claim(size * 8);
    Array<std::uint32_t> colours(size, 0);
    Array<std::uint32_t> next;
    next.resize(size);
    // A chain gains one colour a pass, which looks like growth only at first.
    double before = 0;
    double count = 1;
    for (int passes = 0; count > before * worthwhile_growth && (passes < 3 || count > passes + 3);
         ++passes) {
        Census census;
        Mutex counting;
        budget.workers().run_ranges(size, [&](std::size_t from, std::size_t to) {
            Census local;
            for (State state(from); state < to; ++state) {
                SetDigest digest;
                for (const Edge& edge : lts.out(state)) {
                    digest.add(pack(edge.label, colours[edge.target]));
                }
                local.add(next[state] = digest.with(colours[state]));
            }
            const std::lock_guard lock(counting);
            census.add(local);
        });
        std::swap(colours, next);
        budget.spend(size + lts.edges.size() / 4);
        before = std::exchange(count, census.estimate());
    }
    return colours;
}

// Labels are ranked as they first occur in `order`. Along a path of silent steps on which the set
// of labels shrinks, the highest rank then tends to fall with it.
Array<std::uint32_t> weak_colours(const Lts& lts, std::span<const State> order, Budget& budget) {
    struct Labels {
        std::uint32_t highest = 0;
        std::uint32_t bits = 0;
    };
    budget.claim(lts.size() * 12);
    budget.spend(lts.edges.size());
    std::vector<std::uint32_t> ranks(lts.labels.size());
    std::uint32_t ranked = 0;
    Array<Labels> possible(lts.size(), {});
    Array<std::uint32_t> colours(lts.size(), 0);
    for (const State state : order) {
        Labels& mine = possible[state];
        for (const Edge& edge : lts.out(state)) {
            std::uint32_t& rank = ranks[edge.label];
            rank = rank == 0 ? ++ranked : rank;
            const Labels more =
                edge.label == tau ? possible[edge.target] : Labels{rank, 1U << (rank % 32)};
            mine = {std::max(mine.highest, more.highest), mine.bits | more.bits};
        }
        colours[state] = high_half(mix(0, pack(mine.highest, mine.bits)));
    }
    return colours;
}

Array<std::uint64_t> sorted_by_colour(const Array<std::uint32_t>& colours, Budget& budget) {
    // First by the top bits of the colour, into buckets that threads then sort in their caches.
    const unsigned shift = 32 - std::clamp<unsigned>(std::bit_width(colours.size() / 256), 1, 11);
    budget.claim(colours.size() * 8);
    std::vector<std::uint32_t> starts((std::size_t{1} << (32 - shift)) + 1);
    for (const std::uint32_t colour : colours) {
        ++starts[colour >> shift];
    }
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    Array<std::uint64_t> sorted;
    sorted.resize(colours.size());
    for (std::size_t state = colours.size(); state-- > 0;) {
        sorted[--starts[colours[state] >> shift]] = pack(colours[state], state);
    }
    budget.workers().run(starts.size() - 1, colours.size(),
                         [&](std::size_t bucket, unsigned /*worker*/) {
                             boost::sort::pdqsort_branchless(sorted.begin() + starts[bucket],
                                                             sorted.begin() + starts[bucket + 1]);
                         });
    return sorted;
}

}  // namespace ccs
