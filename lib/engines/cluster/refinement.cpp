// The dirty states with one block and one signature are a group. A group is kept by the rank that
// its signature hashes to, and signatures are compared there in full. Each group becomes a block
// with its home at that rank, except that where all of a block is dirty its largest group keeps the
// number. Then the states that have moved tell the edges into them.

#include "engines/cluster/refinement.hpp"

#include "engines/cluster/signatures.hpp"
#include "equiv/relations.hpp"

namespace ccs::cluster {
namespace {

/// So many signatures are worked out by one task, and so many tasks at a time.
constexpr std::size_t piece_states = 1024;
constexpr std::size_t pieces_in_window = 32;

class Refinement {
public:
    Refinement(Graph& graph, Relation relation, Crew& crew)
        : graph_(graph),
          relation_(relation),
          crew_(crew),
          budget_(crew.budget()),
          blocks_(graph.size(), 0),
          sizes_(crew.is_leader() ? 1 : 0, graph.rows.size.states),
          signatures_(graph, blocks_, relation, crew),
          pieces_(pieces_in_window) {}

    Classes run() {
        budget_.progress.activity = Say::minimising;
        while (crew_.exchange(signatures_.has_dirty() ? 1 : 0) != 0) {
            split(signatures_.start_round());
        }
        std::vector<bool> keeps_loop(graph_.size(), !is_weak(relation_));
        for (State state; sees_divergence(relation_) && state < graph_.size(); ++state) {
            keeps_loop[state] = signatures_.diverges(state);
        }
        return {std::move(blocks_), std::move(keeps_loop), sizes_.size()};
    }

private:
    struct Group {
        Word block;
        std::uint64_t size;
    };
    struct Round {
        /// Those that this rank keeps.
        Array<Group> groups;
        /// Those that its dirty states are in, and for each of these states a place in that.
        Array<Word> joined;
        Array<std::uint32_t> place_of;
    };
    struct alignas(64) Piece {
        Array<Word> words;
        Array<std::size_t> ends;
    };

    void split(const Array<State>& dirty) {
        Round round = form_groups(dirty);
        const Array<Word> fates = crew_.look_up(round.joined, fates_of(round.groups));
        Array<State> moved;
        for (std::size_t at = 0; const State state : dirty) {
            const Word fate = fates[round.place_of[at++]];
            if (fate % 2 != 0) {
                signatures_.retire(state);
            }
            if (std::exchange(blocks_[state], fate / 2) != fate / 2) {
                moved.push_back(state);
            }
        }
        // Their inert steps may have ceased to be so.
        for (const State state : moved.slice(0, is_weak(relation_) ? moved.size() : 0)) {
            signatures_.touch(state);
        }
        round = {};
        graph_.tell(
            moved.size(), [&](std::size_t at) { return std::pair(moved[at], blocks_[moved[at]]); },
            [&](State state) { signatures_.touch(state); });
    }

    /// Numbers the signatures of some states, on all threads.
    void gather(std::span<const State> states, SequenceNumbering<Word>& distinct,
                Array<std::uint64_t>& counts, Round& round) {
        const std::size_t tasks = (states.size() + piece_states - 1) / piece_states;
        budget_.workers().run(tasks, 8 * states.size(), [&](std::size_t task, unsigned /*worker*/) {
            Piece& piece = pieces_[task];
            piece.words.clear();
            piece.ends.clear();
            const std::span<const State> rest = states.subspan(task * piece_states);
            for (const State state : rest.first(std::min(rest.size(), piece_states))) {
                signatures_.write(state, piece.words);
                piece.ends.push_back(piece.words.size());
            }
            budget_.claim(piece.words.size() * sizeof(Word));
        });
        for (const Piece& piece : std::span(pieces_).first(tasks)) {
            for (std::size_t start = 0; const std::size_t end : piece.ends) {
                const std::uint32_t number =
                    distinct.number(piece.words.slice(std::exchange(start, end), end));
                ++counts.grow_to(number, 0);
                round.place_of.push_back(round.joined.size() + number);
            }
            budget_.spend(piece.words.size());
        }
    }

    Round form_groups(std::span<const State> dirty) {
        Round round;
        SequenceNumbering<Word> kept(budget_);
        do {
            const std::size_t count = std::min(dirty.size(), piece_states * pieces_in_window);
            SequenceNumbering<Word> distinct(budget_);
            Array<std::uint64_t> counts;
            gather(std::exchange(dirty, dirty.subspan(count)).first(count), distinct, counts,
                   round);
            round.joined.append(crew_.ask(
                distinct.size(),
                [&](std::size_t at) {
                    const std::size_t rank = low_half(hash_of(distinct[at])) % crew_.size();
                    crew_.post(rank, {counts[at], distinct[at].size()});
                    crew_.post(rank, distinct[at]);
                    return rank;
                },
                [&](ParcelReader& reader) {
                    const std::uint64_t members = reader.word();
                    const std::span<const Word> signature = reader.run();
                    const std::uint32_t group = kept.number(signature);
                    check_room(kept.size());
                    round.groups.grow_to(group, {signature[0], 0}).size += members;
                    return crew_.global(group);
                }));
        } while (crew_.exchange(dirty.size()) != 0);
        return round;
    }

    /// Which groups keep the numbers of their blocks. The blocks' homes decide that.
    std::vector<bool> keepers_among(const Array<Group>& groups) {
        struct Largest {
            Word group;
            std::uint64_t size;
        };
        KeyNumbering touched(budget_);
        Array<Largest> largest;
        crew_.tell(
            groups.size(),
            [&](std::size_t at) {
                const Group& group = groups[at];
                crew_.post(crew_.home_of(group.block),
                           {crew_.index_of(group.block), crew_.global(at), group.size});
            },
            [&](ParcelReader& reader, std::size_t /*rank*/) {
                const Word block = reader.word();
                const Largest group{reader.word(), reader.word()};
                sizes_[block] -= group.size;
                Largest& best = largest.grow_to(touched.number(block), group);
                best = group.size > best.size ? group : best;
            });
        std::vector<bool> keeps(groups.size());
        crew_.tell(
            touched.size(),
            [&](std::size_t at) {
                if (std::uint64_t& size = sizes_[touched[at]]; size == 0) {
                    size = largest[at].size;
                    crew_.post(crew_.home_of(largest[at].group),
                               {crew_.index_of(largest[at].group)});
                }
            },
            [&](ParcelReader& reader, std::size_t /*rank*/) { keeps[reader.word()] = true; });
        return keeps;
    }

    /// For each group twice its block from now on, and one more if it has one state.
    Array<Word> fates_of(const Array<Group>& groups) {
        const std::vector<bool> keeps = keepers_among(groups);
        Array<Word> fates;
        for (const Group& group : groups) {
            Word block = group.block;
            if (!keeps[fates.size()]) {
                block = crew_.global(sizes_.size());
                sizes_.push_back(group.size);
            }
            fates.push_back(2 * block + (group.size == 1 ? 1 : 0));
        }
        check_room(sizes_.size());
        graph_.rows.code.check_targets(crew_.global(sizes_.size()));
        return fates;
    }

    Graph& graph_;
    Relation relation_;
    Crew& crew_;
    Budget& budget_;
    Array<Word> blocks_;
    /// Of the blocks whose home is here.
    Array<std::uint64_t> sizes_;
    Signatures signatures_;
    std::vector<Piece> pieces_;
};

}  // namespace

Classes refine(Graph& graph, Relation relation, Crew& crew) {
    crew.budget().claim(graph.size() * sizeof(Word));
    return Refinement(graph, relation, crew).run();
}

}  // namespace ccs::cluster
