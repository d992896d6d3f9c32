#include "engines/cluster/signatures.hpp"

#include "equiv/relations.hpp"

namespace ccs::cluster {

Signatures::Signatures(const Graph& graph, std::span<const Word> blocks, Relation relation,
                       Crew& crew)
    : graph_(graph),
      blocks_(blocks),
      is_branching_(is_weak(relation)),
      sees_divergence_(sees_divergence(relation)),
      crew_(crew),
      heritages_(crew.budget()) {
    crew.budget().claim(graph.size() * (is_branching_ ? 13 : 5));
    flags_.resize(graph.size(), 0);
    awaited_.resize(is_branching_ ? graph.size() : 0, 0);
    heritage_of_.resize(awaited_.size(), 0);
    for (State state; state < graph.size(); ++state) {
        touch(state);
    }
}

Array<State> Signatures::start_round() {
    if (is_branching_) {
        spread_dirt();
        inherit();
    }
    sort_dirty();
    for (const State state : dirty_) {
        flags_[state] &= ~is_dirty;
    }
    return std::exchange(dirty_, {});
}

// Their edges are then read from front to back.
void Signatures::sort_dirty() {
    constexpr std::size_t sparse = 64;
    if (dirty_.size() < flags_.size() / sparse) {
        std::ranges::sort(dirty_, std::less<>());
        return;
    }
    dirty_.clear();
    for (State state; state < flags_.size(); ++state) {
        if ((flags_[state] & is_dirty) != 0) {
            dirty_.push_back(state);
        }
    }
}

bool Signatures::is_inert(Word where) const {
    const State state(high_half(where));
    return graph_.rows.of(state)[low_half(where)] == blocks_[state];
}

void Signatures::spread_dirt() {
    Array<State> queue = dirty_;
    crew_.flood(
        queue,
        [&](State state) {
            for (const Graph::Source& source : graph_.sources(state)) {
                if (source.is_silent()) {
                    crew_.post(source.rank, {pack(source.state, source.place / 2)});
                }
            }
        },
        [&](ParcelReader& reader, std::size_t /*rank*/) {
            if (const Word where = reader.word(); is_inert(where)) {
                const State state(high_half(where));
                ++awaited_[state];
                if ((flags_[state] & is_dirty) == 0) {
                    touch(state);
                    queue.push_back(state);
                }
            }
        });
}

// A state passes its signature back once it has heard from all its inert steps, so each step
// carries one message. Those that never do can reach a cycle, and go on telling each other what is
// new.
void Signatures::inherit() {
    heritages_.clear();
    heritages_.number({});
    heritage_words_ = used_words_ = 0;
    Array<State> queue;
    for (const State state : dirty_) {
        const bool has_clean =
            std::ranges::count(graph_.rows.of(state), blocks_[state]) > awaited_[state];
        flags_[state] = is_dirty | (has_clean ? has_clean_step : 0);
        heritage_of_[state] = 0;
        if (awaited_[state] == 0) {
            queue.push_back(state);
        }
    }
    const auto pass = [&](const auto& on_arrival) {
        crew_.flood(queue, std::bind_front(&Signatures::pass_back, this),
                    [&](ParcelReader& reader, std::size_t /*rank*/) {
                        const Word where = reader.word();
                        const std::span<const Word> signature = reader.run();
                        if (const State state(high_half(where)); is_inert(where)) {
                            on_arrival(state, add_to_heritage(state, signature));
                        }
                    });
    };
    pass([&](State state, bool /*has_grown*/) {
        if (--awaited_[state] == 0) {
            queue.push_back(state);
        }
    });
    for (const State state : dirty_) {
        if (std::exchange(awaited_[state], 0) != 0) {
            flags_[state] |= is_cyclic | is_queued;
            queue.push_back(state);
        }
    }
    pass([&](State state, bool has_grown) {
        if (has_grown && (flags_[state] & is_queued) == 0) {
            flags_[state] |= is_queued;
            queue.push_back(state);
        }
    });
}

void Signatures::pass_back(State state) {
    flags_[state] &= ~is_queued;
    scratch_.clear();
    for (const Graph::Source& source : graph_.sources(state)) {
        if (source.is_silent()) {
            if (scratch_.empty()) {
                write(state, scratch_);
                scratch_[0] = scratch_.size() - 1;
            }
            crew_.post(source.rank, {pack(source.state, source.place / 2)});
            crew_.post(source.rank, scratch_);
        }
    }
}

bool Signatures::add_to_heritage(State state, std::span<const Word> signature) {
    const std::span<const Word> old = heritages_[heritage_of_[state]];
    if (std::ranges::includes(old, signature)) {
        return false;
    }
    scratch_.resize(old.size() + signature.size());
    scratch_.resize(std::ranges::set_union(old, signature, scratch_.begin()).out -
                    scratch_.begin());
    const std::size_t known = heritages_.size();
    heritage_of_[state] = heritages_.number(scratch_);
    heritage_words_ += heritages_.size() > known ? scratch_.size() + 1 : 0;
    crew_.budget().spend(scratch_.size());
    if (heritage_words_ > 2 * used_words_ + dirty_.size() + crew_.batch()) {
        drop_unused_heritages();
    }
    return true;
}

void Signatures::drop_unused_heritages() {
    crew_.budget().claim(heritage_words_ * sizeof(Word));
    const SequenceNumbering<Word> old =
        std::exchange(heritages_, SequenceNumbering<Word>(crew_.budget()));
    heritages_.number({});
    Array<std::uint32_t> renumbered(old.size(), none);
    heritage_words_ = 0;
    for (const State state : dirty_) {
        std::uint32_t& heritage = heritage_of_[state];
        if (renumbered[heritage] == none) {
            renumbered[heritage] = heritages_.number(old[heritage]);
            heritage_words_ += old[heritage].size() + 1;
        }
        heritage = renumbered[heritage];
    }
    used_words_ = heritage_words_;
}

void Signatures::write(State state, Array<Word>& out) const {
    const Word block = blocks_[state];
    out.push_back(block);
    const std::size_t start = out.size();
    const bool keeps_inert = !is_branching_ || (flags_[state] & has_clean_step) != 0;
    for (const Word arc : graph_.rows.of(state)) {
        if (keeps_inert || arc != block) {
            out.push_back(arc);
        }
    }
    if (is_branching_) {
        out.append(heritages_[heritage_of_[state]]);
    }
    if (sees_divergence_ && (flags_[state] & is_cyclic) != 0) {
        out.push_back(Arcs::unused);
    }
    std::sort(out.begin() + start, out.end());
    out.resize(std::unique(out.begin() + start, out.end()) - out.begin());
}

bool Signatures::diverges(State state) const {
    return (flags_[state] & is_alone) != 0
               ? std::ranges::count(graph_.rows.of(state), blocks_[state]) != 0
               : (flags_[state] & is_cyclic) != 0;
}

}  // namespace ccs::cluster
