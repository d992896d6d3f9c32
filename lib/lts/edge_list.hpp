#pragma once

#include <span>
#include <vector>

#include "lts/lts.hpp"

namespace ccs {

/// Makes an LTS of transitions that come in any order, with any state numbers. While they come
/// sorted by source they go straight into place, and no source is stored.
class EdgeList {
public:
    /// Transitions whose labels are indices into `labels`.
    struct Batch {
        std::span<const Transition> transitions;
        std::vector<Label> labels;
        bool is_sorted;
    };

    explicit EdgeList(Budget& budget) : budget_(budget) {}

    void add(const std::vector<Batch>& batches);
    [[nodiscard]] std::size_t size() const { return lts_.edges.size(); }

    /// The system, without repeated transitions. It has `states` states, unless that is far more
    /// than the transitions could mention: then it has only those mentioned, numbered anew.
    [[nodiscard]] Lts finish(State initial, std::uint64_t states) &&;

private:
    [[nodiscard]] static bool is_plausible(std::uint64_t states, std::size_t transitions);
    void store_sources();
    std::size_t renumber();
    void sort_by_source(std::size_t states);
    void drop_repeats();

    Budget& budget_;
    /// In sorted mode `first` reaches up to the last source seen.
    Lts lts_;
    bool is_sorted_ = true;
    Array<State> sources_;
};

}  // namespace ccs
