#include "engines/explicit/state_table.hpp"

#include <algorithm>
#include <bit>

namespace ccs {
namespace {

constexpr std::size_t few_slots = std::size_t{1} << 20U;

/// A large table is let to grow fuller, since memory is then worth more than short probes.
std::uint64_t capacity_of(std::uint64_t slots) {
    return slots / 8 * (slots < few_slots ? 5 : 6);
}

}  // namespace

StateTable::StateTable(std::size_t words, Budget& budget, bool has_initial)
    : words_(words), budget_(budget), keys_(words_, 0), size_(has_initial ? 1 : 0) {
    replace_slots(64);
    if (has_initial) {
        put_back(pack(hash_state(data(), words_), 0));
    }
}

Array<std::uint64_t> StateTable::replace_slots(std::size_t count) {
    budget_.claim(count * sizeof vacant);
    Array<std::uint64_t> fresh;
    fresh.resize(count);
    budget_.workers().run_ranges(count / 16, [&](std::size_t from, std::size_t to) {
        std::fill(fresh.begin() + 16 * from, fresh.begin() + 16 * to, vacant);
    });
    shift_ = 32 - std::countr_zero(count);
    return std::exchange(slots_, std::move(fresh));
}

void StateTable::put_back(std::uint64_t entry) {
    for (std::size_t at = home(high_half(entry));; at = (at + 1) & (slots_.size() - 1)) {
        const std::atomic_ref slot(slots_[at]);
        std::uint64_t expected = vacant;
        if (slot.load(std::memory_order_relaxed) == vacant &&
            slot.compare_exchange_strong(expected, entry, std::memory_order_relaxed)) {
            return;
        }
    }
}

std::size_t StateTable::capacity() const {
    return capacity_of(slots_.size());
}

void StateTable::make_room(std::size_t states, std::size_t successors) {
    constexpr std::uint64_t most_slots = std::uint64_t{1} << 32U;
    std::uint64_t count = slots_.size();
    while (count < most_slots &&
           (states > capacity_of(count) || (states + successors) * 8ULL > count * 7)) {
        count *= count < few_slots ? 4 : 2;
    }
    if (count != slots_.size()) {
        const Array<std::uint64_t> old = replace_slots(count);
        budget_.workers().run_ranges(old.size(), [&](std::size_t from, std::size_t to) {
            for (const std::uint64_t entry : old.slice(from, to)) {
                if (entry != vacant) {
                    put_back(entry);
                }
            }
        });
    }
}

void StateTable::repack(std::size_t words, const std::function<void(State, Word*)>& convert) {
    budget_.claim(size_ * words * sizeof(Word));
    budget_.spend(size_);
    Array<Word> keys;
    keys.resize(size_ * words);
    replace_slots(std::exchange(slots_, {}).size());
    budget_.workers().run_ranges(size_, [&](std::size_t from, std::size_t to) {
        for (State state(from); state < to; ++state) {
            convert(state, &keys[state * words]);
        }
        for (State state(from); state < to; ++state) {
            put_back(pack(hash_state(&keys[state * words], words), state));
        }
    });
    keys_ = std::move(keys);
    words_ = words;
}

State StateTable::find(const Word* wanted) const {
    const std::uint32_t hash = hash_state(wanted, words_);
    for (std::size_t at = home(hash);; at = (at + 1) & (slots_.size() - 1)) {
        const State state(low_half(slots_[at]));
        if (state == no_state ||
            (high_half(slots_[at]) == hash && std::equal(wanted, wanted + words_, key(state)))) {
            return state;
        }
    }
}

template <std::size_t Words>
void StateTable::probe(std::span<Chunk> chunks, std::uint32_t index) {
    constexpr std::uint32_t lookahead = 24;
    Chunk& chunk = chunks[index];
    const std::size_t words = Words == 0 ? words_ : Words;
    const auto count = static_cast<std::uint32_t>(chunk.size());
    const std::uint32_t* const hashes = chunk.hashes.data();
    std::uint32_t* const numbers = chunk.numbers.data();
    std::uint64_t* const slots = slots_.data();

    const std::size_t mask = slots_.size() - 1;
    const unsigned shift = shift_;
    const auto key_of = [&](std::uint32_t number) {
        return bases_[number >> place_bits] + (number & place_mask) * words;
    };
    const auto has_key = [&](std::uint32_t number, const Word* key) {
        const Word* const other = key_of(number);
        Word difference = 0;
        for (std::size_t word = 0; word < words; ++word) {
            difference |= key[word] ^ other[word];
        }
        return difference == 0;
    };
    for (std::uint32_t place = 0; place < std::min(count, lookahead); ++place) {
        prefetch(slots + (hashes[place] >> shift));
    }
    for (std::uint32_t place = 0; place < count; ++place) {
        prefetch(slots + (hashes[std::min(place + lookahead, count - 1)] >> shift));
        // Halfway there the slot has arrived, and the state that it names can be sent for.
        const std::uint32_t soon = hashes[std::min(place + lookahead / 2, count - 1)];
        const std::uint64_t guess =
            std::atomic_ref(slots[soon >> shift]).load(std::memory_order_relaxed);
        prefetch(key_of(low_half(guess) &
                        -static_cast<std::uint32_t>(high_half(guess) == soon && guess != vacant)));
        const std::uint32_t hash = hashes[place];
        const std::uint32_t mine = provisional | (index << place_bits) | place;
        const Word* const key = chunk.keys.data() + place * words;
        for (std::size_t at = hash >> shift;;) {
            const std::atomic_ref slot(slots[at]);
            std::uint64_t entry = slot.load(std::memory_order_acquire);
            const std::uint32_t theirs = low_half(entry);
            if (entry != vacant && (high_half(entry) != hash || !has_key(theirs, key))) {
                at = (at + 1) & mask;
                continue;
            }
            // Final numbers and earlier places are lower than ours; a vacant slot is higher.
            numbers[place] = std::min(theirs, mine);
            if (theirs < mine) {
                break;
            }
            if (slot.compare_exchange_strong(entry, pack(hash, mine), std::memory_order_acq_rel)) {
                chunk.insertions.push_back({place, static_cast<std::uint32_t>(at)});
                if (entry != vacant) {
                    Chunk& loser = chunks[chunk_of(theirs)];
                    loser.numbers[theirs & place_mask] = mine;
                    loser.lost.fetch_add(1, std::memory_order_relaxed);
                }
                break;
            }
        }
    }
}

void StateTable::commit(Chunk& chunk, std::uint32_t index) {
    const std::size_t words = words_;
    std::size_t state = chunk.first_new;
    for (const auto [place, slot] : chunk.insertions) {
        if (chunk.numbers[place] == (provisional | (index << place_bits) | place)) {
            for (std::size_t word = 0; word < words; ++word) {
                keys_[state * words + word] = chunk.keys[place * words + word];
            }
            slots_[slot] = pack(chunk.hashes[place], state);
            chunk.numbers[place] = state++;
        }
    }
}

void StateTable::add(std::span<Chunk> chunks, std::size_t successors) {
    make_room(size_, successors);
    budget_.claim(successors * (12 + words_ * sizeof(Word)));
    for (Chunk& chunk : chunks) {
        if (chunk.size() >= place_mask) {
            throw LimitError(say(Say::too_many_moves));
        }
        chunk.numbers.resize(chunk.size());
        chunk.insertions.clear();
        chunk.lost = 0;
        bases_.at(most_chunks + (&chunk - chunks.data())) = chunk.keys.data();
    }
    for (std::size_t first = 0; first < size_; first += place_mask + 1) {
        bases_.at(first >> place_bits) = key(State(first));
    }
    budget_.workers().run(chunks.size(), successors, [&](std::size_t index, unsigned /*worker*/) {
        switch (words_) {
            case 1: probe<1>(chunks, index); break;
            case 2: probe<2>(chunks, index); break;
            default: probe<0>(chunks, index);
        }
    });
    std::size_t size = size_;
    for (Chunk& chunk : chunks) {
        chunk.first_new = std::exchange(size, size + chunk.insertions.size() - chunk.lost);
    }
    keys_.resize(size * words_);
    budget_.workers().run(chunks.size(), successors, [&](std::size_t index, unsigned /*worker*/) {
        commit(chunks[index], index);
    });
    size_ = size;
}

}  // namespace ccs
