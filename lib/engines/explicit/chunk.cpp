// The generator's inner loop. For each state it lists the steps of all components, then looks up
// each step's answer and writes the successor whether the answer agrees or not: only the count
// depends on it. So the loop has almost no branch that the processor could guess wrong.

#include "engines/explicit/chunk.hpp"

#include <algorithm>
#include <array>
#include <boost/container/small_vector.hpp>
#include <numeric>

namespace ccs {
namespace {

/// `Words` is the size of a state, or 0 if that is known only when running.
template <std::size_t Words>
class SuccessorFinder {
public:
    SuccessorFinder(Chunk& chunk, const Layout& layout, const StepTables& tables,
                    const Budget& budget)
        : chunk_(chunk),
          tables_(tables),
          budget_(budget),
          fields_(layout.fields()),
          words_(layout.words()),
          locals_(fields_.size()),
          todo_(tables.most_steps() + unrolled, boost::container::default_init),
          size_(chunk.size()) {
        for (std::size_t component = 0; component < fields_.size(); ++component) {
            ranges_.push_back(tables.ranges(component));
        }
    }

    void run(const Word* states) {
        for (; chunk_.next < chunk_.last; ++chunk_.next) {
            const Word* key = states + chunk_.next * words();
            const std::size_t first = size_;
            const std::size_t steps = list_steps(key);
            if (steps == none || !take_steps(key, steps)) {
                return;
            }
            if (hash_and_find_clash(first)) {
                drop_repeats(first);
            }
            chunk_.ends.push_back(size_);
        }
    }

private:
    static constexpr std::uint32_t unrolled = 8;
    using Indices [[gnu::vector_size(16)]] = std::uint32_t;

    [[nodiscard]] std::size_t words() const { return Words == 0 ? words_ : Words; }
    [[nodiscard]] static std::size_t word_of(const Layout::Field& field) {
        return Words == 1 ? 0 : field.word;
    }

    std::size_t list_steps(const Word* key) {
        std::uint32_t* todo = todo_.data();
        Local* const locals = locals_.data();
        const std::span<const Layout::Field> fields = fields_;
        const StepTables::Range* const* const ranges = ranges_.data();
        std::uint64_t open = 1;
        for (std::size_t component = 0; component < fields.size(); ++component) {
            const Layout::Field field = fields[component];
            const Local local = (key[word_of(field)] >> field.shift) & field.mask;
            locals[component] = local;
            const StepTables::Range range = ranges[component][local];
            open |= range.opens;
            const Indices low = Indices{0, 1, 2, 3} + range.first;
            const Indices high = low + 4;
            std::memcpy(todo, &low, sizeof low);
            std::memcpy(todo + 4, &high, sizeof high);
            if (range.count > unrolled) [[unlikely]] {
                if (range.count == none) {
                    return none;
                }
                std::iota(todo, todo + range.count, range.first);
            }
            todo += range.count;
        }
        const std::uint8_t* const gates = tables_.gates();
        std::uint32_t* kept = todo_.data();
        for (const std::uint32_t step : std::span(kept, todo)) {
            *kept = step;
            kept += (open >> gates[step]) & 1U;
        }
        return kept - todo_.data();
    }

    void make_room(std::size_t more) {
        if (size_ + more > chunk_.labels.size() || (size_ + more) * words() > chunk_.keys.size())
            [[unlikely]] {
            const std::size_t room = size_ + more + size_ / 4;
            budget_.claim((room - size_) * (words() * sizeof(Word) + 12));
            chunk_.keys.resize(room * words());
            chunk_.labels.resize(room);
            chunk_.hashes.resize(room);
        }
    }

    void write(Word* out, const Word* key, const StepTables::TableMove& step, std::uint32_t partner,
               Word flip) const {
        const Layout::Field mine = fields_[step.component];
        const Layout::Field theirs = fields_[partner];
        if constexpr (Words == 1) {
            *out = *key ^ (Word{step.flip} << mine.shift) ^ (flip << theirs.shift);
        } else {
            std::copy_n(key, words(), out);
            out[mine.word] ^= Word{step.flip} << mine.shift;
            out[theirs.word] ^= flip << theirs.shift;
        }
    }

    bool take_steps(const Word* key, std::size_t count) {
        make_room(count + 1);
        const StepTables::TableMove* const steps = tables_.steps();
        const StepTables::Row* const rows = tables_.rows();
        const Local* const locals = locals_.data();
        Word* keys = chunk_.keys.data();
        Label* labels = chunk_.labels.data();
        std::size_t size = size_;
        for (const std::uint32_t index : std::span(todo_.data(), count)) {
            const StepTables::TableMove step = steps[index];
            const StepTables::Row row = rows[step.row];
            const StepTables::Answer answer = row.answers[std::min(locals[row.partner], row.last)];
            if (answer < 0) [[unlikely]] {
                size_ = size;
                if (!take_unusual(key, step, count)) {
                    return false;
                }
                size = size_;
                keys = chunk_.keys.data();
                labels = chunk_.labels.data();
                continue;
            }
            const auto bits = static_cast<std::uint32_t>(answer);
            write(keys + size * words(), key, step, row.partner, bits >> 1U);
            labels[size] = step.label;
            size += bits & 1U;
        }
        size_ = size;
        return true;
    }

    [[gnu::noinline]] bool take_unusual(const Word* key, const StepTables::TableMove& step,
                                        std::size_t room) {
        const std::uint32_t partner = tables_.rows()[step.row].partner;
        const StepTables::Answer answer = tables_.find_answer(step.row, locals_[partner]);
        if (answer == StepTables::unlisted) {
            return false;
        }
        const StepTables::Flips flips = tables_.flips(answer);
        make_room(flips.size() + room + 1);
        for (const std::uint32_t flip : flips) {
            write(&chunk_.keys[size_ * words()], key, step, partner, flip);
            chunk_.labels[size_++] = step.label;
        }
        return true;
    }

    /// Two successors can be equal only if they fall on one slot of a small table.
    bool hash_and_find_clash(std::size_t first) {
        const auto stamp = static_cast<std::uint16_t>(chunk_.next - chunk_.first + 1);
        const Word* const keys = chunk_.keys.data();
        const Label* const labels = chunk_.labels.data();
        std::uint32_t* const hashes = chunk_.hashes.data();
        bool clashes = false;
        for (std::size_t at = first, last = size_; at < last; ++at) {
            const std::uint32_t hash = hashes[at] = hash_state(keys + at * words(), words());
            clashes |= std::exchange(stamps_[(hash + labels[at]) % stamps_.size()], stamp) == stamp;
        }
        return clashes;
    }

    [[gnu::noinline]] void drop_repeats(std::size_t first) {
        const auto key_of = [&](std::size_t at) { return chunk_.keys.data() + at * words(); };
        seen_.assign(std::bit_ceil(2 * (size_ - first)), none);
        std::size_t kept = first;
        for (std::size_t at = first; at < size_; ++at) {
            const auto repeats = [&](std::uint32_t other) {
                return chunk_.hashes[other] == chunk_.hashes[at] &&
                       chunk_.labels[other] == chunk_.labels[at] &&
                       std::equal(key_of(at), key_of(at + 1), key_of(other));
            };
            std::size_t slot =
                mix(chunk_.hashes[at], pack(chunk_.labels[at], 0)) & (seen_.size() - 1);
            while (seen_[slot] != none && !repeats(seen_[slot])) {
                slot = (slot + 1) & (seen_.size() - 1);
            }
            if (seen_[slot] == none) {
                seen_[slot] = kept;
                std::memmove(key_of(kept), key_of(at), words() * sizeof(Word));
                chunk_.hashes[kept] = chunk_.hashes[at];
                chunk_.labels[kept++] = chunk_.labels[at];
            }
        }
        size_ = kept;
    }

    Chunk& chunk_;
    const StepTables& tables_;
    const Budget& budget_;
    std::span<const Layout::Field> fields_;
    std::size_t words_;
    boost::container::small_vector<Local, 64> locals_;
    boost::container::small_vector<std::uint32_t, 256> todo_;
    boost::container::small_vector<const StepTables::Range*, 64> ranges_;
    std::size_t size_;
    std::array<std::uint16_t, 2048> stamps_{};
    std::vector<std::uint32_t> seen_;
};

}  // namespace

void expand(Chunk& chunk, const Word* states, const Layout& layout, const StepTables& tables,
            const Budget& budget) {
    switch (layout.words()) {
        case 1: SuccessorFinder<1>(chunk, layout, tables, budget).run(states); break;
        case 2: SuccessorFinder<2>(chunk, layout, tables, budget).run(states); break;
        default: SuccessorFinder<0>(chunk, layout, tables, budget).run(states);
    }
}

}  // namespace ccs
