#include "engines/symbolic/forest.hpp"

#include <algorithm>

#include "base/stack.hpp"

namespace ccs {
namespace {

constexpr Forest::Operation uniting = 1;
constexpr Forest::Operation meeting = 2;
constexpr Forest::Operation subtracting = 3;

constexpr std::size_t smallest_cache = std::size_t{1} << 12U;

/// In bytes.
constexpr std::uint64_t largest_cache = std::uint64_t{1} << 31U;
/// 128 MB of branches are not worth a collection, which also costs what is in the cache.
constexpr std::size_t least_garbage = std::size_t{1} << 24U;

}  // namespace

Forest::Forest(Budget& budget) : budget_(budget), nodes_(budget), cache_(smallest_cache, {}) {
    start_nodes();
}

void Forest::start_nodes() {
    nodes_.number({});
    nodes_.number(std::array{pack(none, nothing)});
}

Set Forest::rest(Set set, Local local) const {
    if (set == anything) {
        return anything;
    }
    const std::span<const std::uint64_t> branches = nodes_[set];
    const auto found = std::ranges::lower_bound(branches, pack(local, 0));
    return found != branches.end() && high_half(*found) == local ? Set(low_half(*found)) : nothing;
}

Set Forest::close(std::size_t mark) {
    const std::size_t before = nodes_.size();
    const std::size_t count = open_.size() - mark;
    const Set set = count == 0 ? nothing : Set(nodes_.number(open_.slice(mark, open_.size())));
    open_.resize(mark);
    branches_ += nodes_.size() == before ? 0 : 4 + count;
    budget_.spend(2 + count / 2);
    return set;
}

Set Forest::remember(Operation operation, Set one, Set other, Set result) {
    // A cache that forgets too much makes saturation exponential, so it may take a quarter of the
    // memory.
    const std::size_t size = cache_.size();
    if (2 * ++remembered_ > size &&
        2 * size * sizeof(Memo) <= std::min(budget_.limits().max_memory / 4, largest_cache)) {
        budget_.claim(size * sizeof(Memo));
        cache_.resize(2 * size);
        // An entry stays or moves up by the old size, and where it does not belong it is never
        // found.
        std::copy_n(cache_.begin(), size, cache_.begin() + size);
    }
    cache_[slot(operation, one, other)] = {operation, one, other, result};
    return result;
}

template <Forest::Operation Which>
Set Forest::combine(Set one, Set other) {
    if (one == other) {
        return Which == subtracting ? nothing : one;
    }
    if (Which != subtracting && one > other) {
        std::swap(one, other);
    }
    if (one == nothing || other == nothing) {
        return Which == uniting ? other : one;
    }
    if (one == anything) {
        return other;
    }
    if (const Set known = recall(Which, one, other); known != none) {
        return known;
    }
    check_stack();
    const std::size_t start = mark();
    const std::size_t mine = width(one);
    const std::size_t theirs = width(other);
    for (std::size_t left = 0, right = 0; left < mine || (Which == uniting && right < theirs);) {
        const Branch first = left < mine ? branch(one, left) : Branch{none, nothing};
        const Branch second = right < theirs ? branch(other, right) : Branch{none, nothing};
        const Local local = std::min(first.local, second.local);
        left += first.local == local ? 1 : 0;
        right += second.local == local ? 1 : 0;
        add(local, combine<Which>(first.local == local ? first.rest : nothing,
                                  second.local == local ? second.rest : nothing));
    }
    return remember(Which, one, other, close(start));
}

Set Forest::unite(Set one, Set other) {
    return combine<uniting>(one, other);
}

Set Forest::meet(Set one, Set other) {
    return combine<meeting>(one, other);
}

Set Forest::minus(Set one, Set other) {
    return combine<subtracting>(one, other);
}

Set Forest::just(std::span<const Local> state) {
    Set set = anything;
    for (std::size_t level = state.size(); level-- > 0;) {
        const std::size_t start = mark();
        add(state[level], set);
        set = close(start);
    }
    return set;
}

bool Forest::has(Set set, std::span<const Local> state) const {
    for (std::size_t level = 0; level < state.size() && set != nothing; ++level) {
        set = rest(set, state[level]);
    }
    return set != nothing;
}

std::vector<Local> Forest::least(Set set) const {
    std::vector<Local> state;
    for (; set != anything; set = branch(set, 0).rest) {
        state.push_back(branch(set, 0).local);
    }
    return state;
}

// A node is made after those below it, so one pass down marks and one pass up copies.
void Forest::collect(std::span<Set> roots) {
    if (branches_ < 2 * branches_kept_ + least_garbage) {
        return;
    }
    budget_.claim(nodes_.size() * sizeof(Set));
    Array<Set> fresh(nodes_.size(), Set(none));
    for (const Set root : roots) {
        fresh[root] = anything;
    }
    for (std::size_t node = nodes_.size(); node-- > 2;) {
        for (std::size_t at = 0; fresh[node] != none && at < width(Set(node)); ++at) {
            fresh[branch(Set(node), at).rest] = anything;
        }
    }
    fresh[nothing] = nothing;
    fresh[anything] = anything;
    const SequenceNumbering<std::uint64_t> old =
        std::exchange(nodes_, SequenceNumbering<std::uint64_t>(budget_));
    start_nodes();
    branches_ = 0;
    for (std::size_t node = 2; node < old.size(); ++node) {
        if (fresh[node] != none) {
            for (const std::uint64_t packed : old[node]) {
                add(high_half(packed), fresh[low_half(packed)]);
            }
            fresh[node] = close(0);
        }
    }
    made_ += old.size() - nodes_.size();
    branches_kept_ = branches_;
    for (Set& root : roots) {
        root = fresh[root];
    }
    const Array<Operation> tags = std::exchange(tags_, {});
    for (std::size_t node = 0; node < tags.size(); ++node) {
        if (fresh[node] != none) {
            tag(fresh[node], tags[node]);
        }
    }
    Array<Memo> kept;
    for (Memo& memo : cache_) {
        const Memo moved{memo.operation, fresh[memo.one], fresh[memo.other], fresh[memo.result]};
        const bool is_home = &memo == &cache_[slot(memo.operation, memo.one, memo.other)];
        if (is_home && memo.operation != 0 && moved.one != none && moved.other != none &&
            moved.result != none) {
            kept.push_back(moved);
        }
        memo = {};
    }
    for (const Memo& memo : kept) {
        cache_[slot(memo.operation, memo.one, memo.other)] = memo;
    }
}

}  // namespace ccs
