#pragma once

#include <span>
#include <vector>

#include "base/numbering.hpp"
#include "network/network.hpp"

namespace ccs {

/// A set of states, or of their ends from some level down, as a node of a decision diagram.
using Set = Id<struct SetSort>;
inline constexpr Set nothing{0};
/// What is left below the last level. As a constraint, at any level, it allows every state.
inline constexpr Set anything{1};

/// The states whose local state at this level is `local`, and their ends below.
struct Branch {
    Local local;
    Set rest;
};

/// Multi-valued decision diagrams in which no level is skipped and each node is kept once. A node
/// lists only the local states that it has, so a level can gain new ones at any time.
class Forest {
public:
    /// Names an operation in the cache. The forest's own come first.
    using Operation = std::uint32_t;
    static constexpr Operation first_free_operation = 4;

    explicit Forest(Budget& budget);

    [[nodiscard]] std::size_t width(Set set) const { return nodes_[set].size(); }
    /// They are sorted by their local states.
    [[nodiscard]] Branch branch(Set set, std::size_t index) const {
        const std::uint64_t packed = nodes_[set][index];
        return {high_half(packed), Set(low_half(packed))};
    }
    [[nodiscard]] Set rest(Set set, Local local) const;

    /// A node is made by adding branches in order after a mark, and nested calls may make theirs
    /// in between.
    [[nodiscard]] std::size_t mark() const { return open_.size(); }
    void add(Local local, Set rest) {
        if (rest != nothing) {
            open_.push_back(pack(local, rest));
        }
    }
    Set close(std::size_t mark);

    Set unite(Set one, Set other);
    Set meet(Set one, Set other);
    Set minus(Set one, Set other);

    /// A state is its local states from the top level down.
    Set just(std::span<const Local> state);
    [[nodiscard]] bool has(Set set, std::span<const Local> state) const;
    /// The least state of a set that is not empty.
    [[nodiscard]] std::vector<Local> least(Set set) const;

    /// What has been remembered of an operation, or `Set(none)`. The cache may forget.
    [[nodiscard]] Set recall(Operation operation, Set one, Set other) const {
        const Memo& memo = cache_[slot(operation, one, other)];
        return memo.operation == operation && memo.one == one && memo.other == other ? memo.result
                                                                                     : Set(none);
    }
    /// Sends for what `recall` will read.
    void expect(Operation operation, Set one, Set other) const {
        prefetch(&cache_[slot(operation, one, other)]);
    }
    Set remember(Operation operation, Set one, Set other, Set result);

    /// Each node can also bear one operation that leaves it as it is, which is never forgotten.
    void tag(Set set, Operation operation) { tags_.grow_to(set, 0) = operation; }
    [[nodiscard]] bool has_tag(Set set, Operation operation) const {
        return set < tags_.size() && tags_[set] == operation;
    }

    [[nodiscard]] std::size_t nodes_made() const { return made_ + nodes_.size(); }
    /// If much has been made since the last time, drops all that the roots do not need, and gives
    /// them their new numbers. No other set stays good.
    void collect(std::span<Set> roots);

private:
    struct Memo {
        Operation operation = 0;
        Set one;
        Set other;
        Set result;
    };

    /// What is known of one node lies close together, since it is mostly asked for together.
    [[nodiscard]] std::size_t slot(Operation operation, Set one, Set other) const {
        return (mix(0, pack(one, other)) + operation) & (cache_.size() - 1);
    }
    template <Operation Which>
    Set combine(Set one, Set other);
    void start_nodes();

    Budget& budget_;
    SequenceNumbering<std::uint64_t> nodes_;
    Array<std::uint64_t> open_;
    Array<Memo> cache_;
    Array<Operation> tags_;
    std::size_t remembered_ = 0;
    std::size_t branches_ = 0;
    std::size_t branches_kept_ = 0;
    std::size_t made_ = 0;
};

}  // namespace ccs
